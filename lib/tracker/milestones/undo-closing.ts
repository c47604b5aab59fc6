import { and, eq, isNull, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { journalEntries, milestones, tickets } from "@/db/schema";
import type { JournalEntry } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { carriedBy, destinationIn } from "./closing";
import { milestoneJournal } from "./journal";

export interface Undone {
  /** How many tickets came back. */
  returned: number;
  /** The tickets that have since been given another milestone, or moved to another project. */
  skipped: number[];
  /** The name of the milestone that the closing had made, if that has been deleted again. */
  deleted?: string;
}

/** Brings back the tickets that a closing carried over. The caller has locked and reopened the milestone. */
export async function undoCarrying(tx: Tx, actor: Actor, closing: JournalEntry): Promise<Undone> {
  await tx.journal.flush();
  // A milestone that has been purged has left its tickets with none.
  const destination = sql`(select ${milestones.id} from ${milestones}
    where ${milestones.id} = ${destinationIn(sql`${journalEntries.id}`)})`;
  const carried = await tx
    .select({
      id: tickets.id,
      unchanged: sql<boolean>`${tickets.projectId} = ${closing.projectId}
        and ${tickets.milestoneId} is not distinct from ${destination}`,
    })
    .from(journalEntries)
    .innerJoin(tickets, carriedBy(closing, actor))
    .orderBy(tickets.id)
    .for("no key update", { of: tickets });
  const back = carried.flatMap(({ id, unchanged }) => (unchanged ? id : []));

  tx.journal.markAsHousekeeping();
  await tx.journal.updateAll(ticketJournal, isAmong(tickets.id, back), {
    milestoneId: closing.subject.id,
  });
  return {
    returned: back.length,
    skipped: carried.flatMap(({ id, unchanged }) => (unchanged ? [] : id)),
    deleted: await deleteMadeBy(tx, actor, closing),
  };
}

/**
 * Deletes the milestone that a closing made, unless it has been edited or has tickets. Hidden tickets
 * do not count, since keeping it would tell of them. They are in it again once it is restored.
 */
async function deleteMadeBy(
  tx: Tx,
  actor: Actor,
  closing: JournalEntry,
): Promise<string | undefined> {
  const onlyEntryIsItsCreation = sql`(select bool_and(${journalEntries.batchId} = ${closing.batchId})
    from ${journalEntries} where ${journalEntries.subjectType} = ${milestoneJournal.type}
      and ${journalEntries.subjectId} = ${milestones.id})`;
  const [made] = await tx
    .select({ id: milestones.id, name: milestones.name })
    .from(milestones)
    .where(
      and(
        eq(milestones.projectId, closing.projectId!),
        isNull(milestones.deletedAt),
        onlyEntryIsItsCreation,
      ),
    )
    .for("no key update");
  if (!made) return undefined;
  if (await tx.$count(tickets, and(eq(tickets.milestoneId, made.id), ticketVisibleTo(actor))))
    return undefined;
  await tx.journal.update(milestoneJournal, made.id, { deletedAt: new Date() });
  return made.name;
}
