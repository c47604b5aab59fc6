import { and, eq, gt, inArray } from "drizzle-orm";
import type { Database } from "@/db/client";
import { journalEntries, journalLines } from "@/db/schema";
import type { JournalEntry } from "@/lib/core/journal";
import type { Actor } from "@/lib/core/permissions";

/** Whether the actor made this entry, and its ticket has changed neither state nor project since. */
export async function isOwnLastChange(
  db: Database,
  actor: Actor,
  entry: JournalEntry,
): Promise<boolean> {
  if (actor.id === null || entry.actor?.id !== actor.id) return false;
  const later = await db
    .select({ id: journalEntries.id })
    .from(journalEntries)
    .innerJoin(journalLines, eq(journalLines.entryId, journalEntries.id))
    .where(
      and(
        eq(journalEntries.subjectType, "ticket"),
        eq(journalEntries.subjectId, entry.subject.id),
        gt(journalEntries.id, entry.id),
        inArray(journalLines.property, ["state", "project"]),
      ),
    )
    .limit(1);
  return later.length === 0;
}
