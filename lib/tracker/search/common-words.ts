import { sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";

/** A word in more texts than this is common. The count is an estimate, so this is well above `RARE`. */
const COMMON = 10_000;
const CACHE_MS = 60_000;

let cache: { database: Database; at: number; keys: Set<string> } | undefined;

/**
 * Whether PostgreSQL's statistics have this key among the commonest. Then it plans well by itself,
 * and asking the index first would only read a large part of it. The answer changes no result,
 * so it reveals nothing about hidden texts.
 */
export async function isCommon(key: string): Promise<boolean> {
  if (cache?.database !== db() || Date.now() - cache.at > CACHE_MS) {
    const rows = await db().execute<{ key: string }>(sql`
      select key from pg_stats, unnest(most_common_elems::text::text[], most_common_elem_freqs) as word (key, share)
      where schemaname = current_schema() and tablename = 'search_texts' and attname = 'keys'
        and share * (select reltuples from pg_class where oid = 'search_texts'::regclass) > ${COMMON}`);
    cache = { database: db(), at: Date.now(), keys: new Set(rows.map((row) => row.key)) };
  }
  return cache.keys.has(key);
}
