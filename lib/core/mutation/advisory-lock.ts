import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";

/**
 * Waits until no other transaction is working on `subject`. For rules that span rows, such as
 * "one default state" or "the last admin", which a row lock cannot hold.
 */
export async function advisoryLock(tx: Database, subject: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${subject}, 0))`);
}
