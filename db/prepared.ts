import { type Placeholder, type SQL, sql } from "drizzle-orm";
import type postgres from "postgres";

// Every use of Drizzle's undocumented behaviour: how it calls postgres.js, and that `limit` takes
// SQL. It has an option for neither need. prepared.test.ts fails if an upgrade changes them.

const NEVER_PREPARE = "/* planned anew */";

// These bound the memory of `seen`. The driver in turn keeps only its most recently used statements.
const MAX_TEXTS = 500;
const MAX_TEXT_LENGTH = 50_000;

const seen = new Set<string>();

/**
 * Wraps a client so that it prepares every statement that comes a second time. PostgreSQL takes far
 * longer to plan a query with the visibility rule in it than to run it, and Drizzle prepares only
 * queries that are named one by one. This relies on Drizzle sending every query through `unsafe`,
 * and starting transactions with `begin` and `savepoint`.
 */
export function withPreparedStatements<Client extends postgres.Sql>(client: Client): Client {
  const unsafe = (text: string, values: never[] = []): unknown =>
    client.unsafe(text, values, { prepare: shouldPrepare(text) });

  return new Proxy(client, {
    get(target, name) {
      if (name === "unsafe") return unsafe;
      const found: unknown = Reflect.get(target, name);
      if (name !== "begin" && name !== "savepoint") return found;
      // A transaction gets a client of its own, which needs the same wrapper.
      return (work: (inner: Client) => unknown): unknown =>
        (found as (step: typeof work) => unknown)((inner) => work(withPreparedStatements(inner)));
    },
  });
}

/**
 * Keeps a statement from being prepared. Use it on a condition whose best plan depends on its
 * values: a word may be in one ticket or in all.
 */
export function plannedAnew(condition: SQL): SQL {
  return sql`${sql.raw(NEVER_PREPARE)} ${condition}`;
}

/** Writes a limit into the statement. With a parameter, a generic plan expects a tenth of the rows. */
export function fixedLimit(rows: number): Placeholder {
  return sql.raw(rows.toFixed(0)) as unknown as Placeholder;
}

function shouldPrepare(text: string): boolean {
  if (seen.has(text)) return true;
  if (text.length > MAX_TEXT_LENGTH || text.includes(NEVER_PREPARE)) return false;
  if (seen.size === MAX_TEXTS) seen.clear();
  seen.add(text);
  return false;
}
