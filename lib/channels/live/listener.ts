import { sql } from "drizzle-orm";
import type { Listener } from "@/lib/core/journal";
import { CHANNEL, changeOf } from "./changes";

// A notification holds less than 8,000 bytes.
const CHANGES_AT_ONCE = 100;

/** PostgreSQL delivers a notification when the change commits, and drops it if it rolls back. */
export const announceChanges: Listener = async (tx, entries, { via }) => {
  const changes = entries.filter(({ subjectType }) => subjectType === "ticket").map(changeOf);
  // One ticket of an import is enough to have its project's lists read again.
  const told = via === "import" ? changes.slice(0, 1) : changes;
  for (let start = 0; start < told.length; start += CHANGES_AT_ONCE) {
    const payload = JSON.stringify(told.slice(start, start + CHANGES_AT_ONCE));
    await tx.execute(sql`select pg_notify(${CHANNEL}, ${payload})`);
  }
};
