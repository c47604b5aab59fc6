import { type SQL, and, eq, gt, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Milestone, journalEntries, journalLines, milestones, tickets } from "@/db/schema";
import { type JournalEntry, about, readEntries } from "@/lib/core/journal";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import { forReader } from "@/lib/tracker/history/for-reader";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { milestoneJournal } from "./journal";

export interface Closing {
  /** Reverting this entry undoes the closing. */
  entry: JournalEntry;
  /** How many tickets it carried over, of those that the reader sees. */
  carried: number;
  /** Where they went. Null if to none, or to one that has since been deleted. */
  to: Pick<Milestone, "id" | "projectId" | "name"> | null;
}

/** How a milestone that the reader sees was last closed. Undefined if it was created closed. */
export async function lastClosing(
  reader: Actor,
  milestoneId: number,
): Promise<Closing | undefined> {
  const closes = sql`exists (select from ${journalLines} where ${journalLines.entryId} = ${journalEntries.id}
    and ${journalLines.property} = 'closed' and ${journalLines.new} = 'true')`;
  const where = and(
    about(milestoneJournal, milestoneId),
    eq(journalEntries.action, "update"),
    closes,
  );
  const latest = await readEntries(db(), where, { latest: 1, withoutTexts: true });
  const [entry] = await forReader(reader, latest);
  if (!entry) return undefined;

  const [found] = await db().execute<Omit<Closing, "entry">>(sql`
    select carried.count as carried, (
      select json_build_object('id', ${milestones.id}, 'projectId', ${milestones.projectId}, 'name', ${milestones.name})
      from ${milestones} where ${milestones.id} = ${destinationIn(sql`carried.first`)} and ${milestones.deletedAt} is null
    ) as to
    from (select count(*)::int, min(${journalEntries.id}) as first
      from ${journalEntries} join ${tickets} on ${carriedBy(entry, reader)}) carried`);
  return { entry, ...found! };
}

/** A condition on `journal_entries` and `tickets`: the closing carried this ticket, and the reader sees it. */
export function carriedBy(closing: JournalEntry, reader: Actor): SQL {
  const { id, projectId, createdAt, batchId, subjectType, subjectId } = journalEntries;
  const later = and(eq(projectId, closing.projectId!), gt(id, closing.id));
  // No index finds a batch, and none takes an hour. This keeps an old closing from reading all that followed.
  const end = sql`(select min(${id}) from ${journalEntries} where ${later}
    and ${createdAt} > ${closing.createdAt.toISOString()}::timestamptz + interval '1 hour')`;
  return and(
    later,
    sql`${id} < coalesce(${end}, ${Number.MAX_SAFE_INTEGER}::bigint)`,
    eq(batchId, closing.batchId),
    eq(subjectType, ticketJournal.type),
    eq(subjectId, tickets.id),
    ticketVisibleTo(reader),
  )!;
}

/** The id of the milestone to which this entry of a ticket carried it, or null. */
export function destinationIn(entryId: SQL): SQL<number | null> {
  return sql`(select ${journalLines.new}::integer from ${journalLines}
    where ${journalLines.entryId} = ${entryId} and ${journalLines.property} = 'milestone')`;
}
