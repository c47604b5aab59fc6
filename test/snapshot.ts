import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";

type Runner = { execute(query: SQL): Promise<Record<string, unknown>[]> };

// Snapshots leave these tables out, because even a refused request is counted in them.
const COUNTERS = ["throttles", "api_request_counts", "api_token_uses"];

/** Every row of every table as text: to show that nothing changed, or that a text is nowhere. */
export function snapshot(db: Runner): Promise<Record<string, string>> {
  return ofEachTable(db, sql`string_agg(t::text, E'\n' order by t::text)`);
}

/** A checksum for each table that changes with any write or delete. Cheaper than `snapshot`. */
export function tableChecksums(db: Runner): Promise<Record<string, string>> {
  return ofEachTable(db, sql`count(*) || ' ' || sum(xmin::text::bigint)`);
}

/** The whole database as one string, to check that a secret is stored nowhere. */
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
