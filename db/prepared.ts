import { type Placeholder, type SQL, sql } from "drizzle-orm";
import type postgres from "postgres";

const MARK = "/* planned anew */";

/** So many texts are remembered. The driver in turn keeps only the statements that were used last. */
const MOST_TEXTS = 500;
const LONGEST_TEXT = 50_000;

const seen = new Set<string>();

/**
 * Has the driver prepare every statement that comes a second time. PostgreSQL takes far longer to
 * plan a query with the visibility rule in it than to run it, and Drizzle prepares none by itself.
 */
export function preparing<Client extends postgres.Sql>(client: Client): Client {
  const unsafe = (text: string, values: never[] = []): unknown =>
    client.unsafe(text, values, { prepare: isWorthKeeping(text) });

  return new Proxy(client, {
    get(target, name) {
      if (name === "unsafe") return unsafe;
      const found: unknown = Reflect.get(target, name);
      if (name !== "begin" && name !== "savepoint") return found;
      // A transaction is given a client of its own.
      return (work: (inner: Client) => unknown): unknown =>
        (found as (step: typeof work) => unknown)((inner) => work(preparing(inner)));
    },
  });
}

/** For a condition whose best plan depends on its values, as a word may be in one ticket or in all. */
export function plannedAnew(condition: SQL): SQL {
  return sql`${sql.raw(MARK)} ${condition}`;
}

/** A limit in the statement itself. A plan made for any limit expects to read a tenth of the rows. */
export function fixedLimit(rows: number): Placeholder {
  return sql.raw(rows.toFixed(0)) as unknown as Placeholder;
}

function isWorthKeeping(text: string): boolean {
  if (seen.has(text)) return true;
  if (text.length > LONGEST_TEXT || text.includes(MARK)) return false;
  if (seen.size === MOST_TEXTS) seen.clear();
  seen.add(text);
  return false;
}
