import { sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";

/** In more texts than this, a word is common. Well clear of what counts as rare: this is an estimate. */
const COMMON = 10_000;
const KEPT_MS = 60_000;

let known: { of: Database; at: number; keys: Set<string> } | undefined;

/**
 * Whether PostgreSQL's statistics have this key among the commonest. Then it plans well by itself,
 * and asking the index first would only read a large part of it. The answer changes no result.
 */
export async function isCommon(key: string): Promise<boolean> {
  if (known?.of !== db() || Date.now() - known.at > KEPT_MS) {
    const rows = await db().execute<{ key: string }>(sql`
      select key from pg_stats, unnest(most_common_elems::text::text[], most_common_elem_freqs) as word (key, share)
      where schemaname = current_schema() and tablename = 'search_texts' and attname = 'keys'
        and share * (select reltuples from pg_class where oid = 'search_texts'::regclass) > ${COMMON}`);
    known = { of: db(), at: Date.now(), keys: new Set(rows.map((row) => row.key)) };
  }
  return known.keys.has(key);
}
