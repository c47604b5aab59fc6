import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { withTimeout } from "@/lib/platform/time/timeout";

const TIMEOUT_SECONDS = 2;

/** Answers promptly even when the database hangs, since a monitor is waiting. */
export function isDatabaseUp(): Promise<boolean> {
  return withTimeout(TIMEOUT_SECONDS, db().execute(sql`select 1`)).then(
    () => true,
    () => false,
  );
}
