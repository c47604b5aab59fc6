import { sql } from "drizzle-orm";
import { db } from "@/db/client";

export const MIGRATION_LOG = sql`drizzle.__drizzle_migrations`;

/** Makes the database look as if a newer release had migrated it. */
export async function markAsNewerRelease() {
  await db().execute(sql`update ${MIGRATION_LOG} set created_at = created_at + 1`);
}
