import { sql } from "drizzle-orm";
import { db } from "@/db/client";

/** An advisory lock. A backup holds it from before its snapshot until it has read the last file. */
export const BACKING_UP = 7_410_010;

/** If not, every backup to come will see all that has been committed so far. */
export async function isBackupRunning(): Promise<boolean> {
  const [lock] = await db().execute<{ free: boolean }>(
    sql`select pg_try_advisory_xact_lock_shared(${BACKING_UP}) as free`,
  );
  return !lock!.free;
}
