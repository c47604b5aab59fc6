import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";

type Runner = { execute(query: SQL): Promise<Record<string, unknown>[]> };

// Counting attempts is all that a refused request may leave behind.
const COUNTERS = ["throttles", "api_request_counts", "api_token_uses"];

/** Every row of every table as text: to show that nothing changed, or that a text is nowhere. */
export function snapshot(db: Runner): Promise<Record<string, string>> {
  return ofEachTable(db, sql`string_agg(t::text, E'\n' order by t::text)`);
}

/** Differs for each table in which a row has been written or deleted. Quick, however many there are. */
export function versions(db: Runner): Promise<Record<string, string>> {
  return ofEachTable(db, sql`count(*) || ' ' || sum(xmin::text::bigint)`);
}

/** All that the database holds, as one text in which to look for what must not be there. */
export async function everythingStored(): Promise<string> {
  return JSON.stringify(await snapshot(db()));
}

async function ofEachTable(db: Runner, aggregate: SQL): Promise<Record<string, string>> {
  const tables = await db.execute(sql`select tablename from pg_tables where schemaname = 'public'`);
  const selects = tables
    .map(({ tablename }) => String(tablename))
    .filter((name) => !COUNTERS.includes(name))
    .map(
      (name) =>
        sql`select ${name}::text as name, ${aggregate} as content from ${sql.identifier(name)} t`,
    );
  const rows = await db.execute(sql.join(selects, sql` union all `));
  return Object.fromEntries(rows.map(({ name, content }) => [name, content ?? ""]));
}
