import { count, sql, sum } from "drizzle-orm";
import { db } from "@/db/client";
import { type StoreName, blobs } from "@/db/schema";
import { type Actor, authorizeAdmin } from "@/lib/core/permissions";
import { settings } from "@/lib/platform/settings";

export type DatabaseUsage = { version: string; bytes: number };

export interface StoreUsage {
  store: StoreName;
  /** Whether new files go to this store. */
  current: boolean;
  /** Every stored object: attachments, their earlier revisions and previews, and imports. */
  objects: number;
  bytes: number;
}

export async function measureDatabase(actor: Actor): Promise<DatabaseUsage> {
  authorizeAdmin(actor);
  const [usage] = await db().execute<DatabaseUsage>(sql`
    select split_part(current_setting('server_version'), ' ', 1) as version,
      pg_database_size(current_database())::float8 as bytes`);
  return usage!;
}

/** Lists the current store, even if it is empty, and then each other store that holds something. */
export async function measureStores(actor: Actor): Promise<StoreUsage[]> {
  authorizeAdmin(actor);
  const { STORAGE } = settings();
  const used = await db()
    .select({ store: blobs.store, objects: count(), bytes: sum(blobs.size).mapWith(Number) })
    .from(blobs)
    .groupBy(blobs.store)
    .orderBy(blobs.store);
  const current = used.find(({ store }) => store === STORAGE);
  return [
    { store: STORAGE, objects: 0, bytes: 0, ...current, current: true },
    ...used.filter((usage) => usage !== current).map((usage) => ({ ...usage, current: false })),
  ];
}
