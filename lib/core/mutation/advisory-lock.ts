import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";

/**
 * Locks `subject` until the transaction ends. Use it for rules that span rows, such as "one default
 * state" or "the last admin", which a row lock cannot enforce.
 */
export async function advisoryLock(tx: Database, subject: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${subject}, 0))`);
}
