import { sql } from "drizzle-orm";
import { db } from "@/db/client";

const PATIENCE_MS = 2000;

/** Answers promptly even when the database hangs, since a monitor is waiting. */
export function isDatabaseUp(): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS, false);
    db()
      .execute(sql`select 1`)
      .then(
        () => resolve(true),
        () => resolve(false),
      )
      .finally(() => clearTimeout(timer));
  });
}
