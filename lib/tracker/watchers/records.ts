import { and, eq, max } from "drizzle-orm";
import type { Database } from "@/db/client";
import { journalEntries, projectWatchers } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import type { ThreadType } from "@/lib/tracker/messages/kind";
import { projectWatchJournal } from "./journal";
import { WATCHABLE } from "./watchable";

/** The caller has locked the thread. Stopping is stored too, so that taking part does not undo it. */
export async function setThreadWatch(
  tx: Tx,
  userId: number,
  { type, id }: { type: ThreadType; id: number },
  watching: boolean,
): Promise<void> {
  const { watchers, threadId, key, journal } = WATCHABLE[type];
  const [row] = await tx
    .select({ id: watchers.id, watching: watchers.watching })
    .from(watchers)
    .where(and(eq(threadId, id), eq(watchers.userId, userId)));
  // A watch that one has chosen is no secret, even if a note had started it.
  const open = type === "ticket" && { internal: false };
  if (row?.watching === watching) {
    if (open) await tx.journal.update(journal, row.id, open);
    return;
  }

  const values = { [key]: id, userId, watching, since: await nextEntryId(tx), ...open };
  if (row) await tx.journal.update(journal, row.id, values);
  else await tx.journal.create(journal, values);
}

/** Stopping is stored too, so that a later change to one's access does not undo it. */
export async function setProjectWatch(
  tx: Tx,
  userId: number,
  projectId: number,
  watching: boolean,
): Promise<void> {
  await lockProjectWatches(tx);
  const [row] = await tx
    .select()
    .from(projectWatchers)
    .where(and(eq(projectWatchers.projectId, projectId), eq(projectWatchers.userId, userId)));
  if ((row?.watching ?? false) === watching) return;

  const values = { projectId, userId, watching, since: await nextEntryId(tx) };
  if (row) await tx.journal.update(projectWatchJournal, row.id, values);
  else await tx.journal.create(projectWatchJournal, values);
}

/** One lock for all, because a single grant can start watches for many people in many projects. */
export function lockProjectWatches(tx: Database): Promise<void> {
  return advisoryLock(tx, "project watches");
}

/** The `since` of a watch that starts now. */
export async function nextEntryId(tx: Tx): Promise<number> {
  const [latest] = await tx.select({ id: max(journalEntries.id) }).from(journalEntries);
  return (latest?.id ?? 0) + 1;
}
