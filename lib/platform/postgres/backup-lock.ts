import { sql } from "drizzle-orm";
import { db } from "@/db/client";

/**
 * The key of the advisory lock that a backup holds from before its snapshot until it has read the
 * last file.
 */
export const BACKUP_LOCK = 7_410_010;

/** If no backup is running, every later one will see all that has been committed so far. */
export async function isBackupRunning(): Promise<boolean> {
  const [lock] = await db().execute<{ free: boolean }>(
    sql`select pg_try_advisory_xact_lock_shared(${BACKUP_LOCK}) as free`,
  );
  return !lock!.free;
}
