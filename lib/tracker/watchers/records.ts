import { and, eq, max } from "drizzle-orm";
import { journalEntries, projectWatchers, ticketWatchers } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { projectWatchJournal, ticketWatchJournal } from "./journal";

/** The caller has locked the ticket. Stopping is stored too, so that taking part does not undo it. */
export async function setTicketWatch(
  tx: Tx,
  userId: number,
  ticketId: number,
  watching: boolean,
): Promise<void> {
  const [row] = await tx
    .select()
    .from(ticketWatchers)
    .where(and(eq(ticketWatchers.ticketId, ticketId), eq(ticketWatchers.userId, userId)));
  if (row?.watching === watching) return;

  const values = { ticketId, userId, watching, since: await nextEntryId(tx) };
  if (row) await tx.journal.update(ticketWatchJournal, row.id, values);
  else await tx.journal.create(ticketWatchJournal, values);
}

export async function setProjectWatch(
  tx: Tx,
  userId: number,
  projectId: number,
  watching: boolean,
): Promise<void> {
  await advisoryLock(tx, `project watches of ${userId}`);
  const ownWatch = and(
    eq(projectWatchers.projectId, projectId),
    eq(projectWatchers.userId, userId),
  );
  if (!watching) return tx.journal.destroy(projectWatchJournal, ownWatch);
  if ((await tx.$count(projectWatchers, ownWatch)) > 0) return;
  await tx.journal.create(projectWatchJournal, { projectId, userId, since: await nextEntryId(tx) });
}

async function nextEntryId(tx: Tx): Promise<number> {
  const [latest] = await tx.select({ id: max(journalEntries.id) }).from(journalEntries);
  return (latest?.id ?? 0) + 1;
}
