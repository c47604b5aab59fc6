import { and, eq } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { journalEntries, tickets, timeEntries } from "@/db/schema";
import { type EntryLine, type JournalEntry, readEntries } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, TIME_RULE, historyVisibleTo, timeCorrectableBy } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { checkTrashUnchanged, oldValues } from "@/lib/tracker/history/revert-checks";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { timeJournal } from "./journal";
import { lockCorrectableTime } from "./records";

/** Reverts a time entry's own journal entry. */
export async function revertTimeEntry(tx: Tx, actor: Actor, entry: JournalEntry): Promise<void> {
  const visible = historyVisibleTo(actor, TIME_RULE);
  const time = await lockCorrectableTime(tx, actor, entry.subject.id, visible);
  checkTrashUnchanged(entry, time);
  const changes =
    entry.action === "update"
      ? oldValues(timeJournal, entry, time)
      : { deletedAt: entry.action === "delete" ? null : new Date() };
  await tx.journal.update(ticketJournal.time, time.id, changes);
}

/** Reverts a ticket's entry if it is about time, which no action mixes with other changes. */
export async function revertTimeLines(tx: Tx, actor: Actor, entry: JournalEntry): Promise<boolean> {
  if (!entry.lines.every(isAboutTime)) return false;
  for (const { targetEntryId } of entry.lines) {
    const [own] = await readEntries(tx, eq(journalEntries.id, targetEntryId ?? 0));
    if (!own) throw new NotFound("time entry");
    await revertTimeEntry(tx, actor, own);
  }
  return true;
}

/** The ids of the time entries in these lines that the reader may correct. No query if there are none. */
export async function correctableIn(reader: Actor, lines: EntryLine[]): Promise<Set<number>> {
  const ids = lines.filter(isAboutTime).map((line) => Number(line.new ?? line.old));
  if (ids.length === 0) return new Set();
  const rows = await db()
    .select({ id: timeEntries.id })
    .from(timeEntries)
    .innerJoin(tickets, eq(tickets.id, timeEntries.ticketId))
    .where(and(isAmong(timeEntries.id, ids), timeCorrectableBy(reader)));
  return new Set(rows.map(({ id }) => id));
}

export function isAboutTime({ targetType }: EntryLine): boolean {
  return targetType === timeJournal.type;
}
