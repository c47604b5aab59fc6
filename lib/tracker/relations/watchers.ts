import { type SQL, and, eq, not, or, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import {
  comments,
  journalEntries,
  journalLines,
  ticketRelations,
  ticketWatchers,
  tickets,
  users,
} from "@/db/schema";
import { isActive } from "@/lib/accounts/users/records";
import type { Tx } from "@/lib/core/mutation";
import { eachUser, otherEndVisibleTo } from "@/lib/core/permissions";
import { ticketWatchJournal } from "@/lib/tracker/watchers/journal";
import { nextEntryId } from "@/lib/tracker/watchers/records";
import type { Link } from "./kinds";
import { LINK_PROPERTIES } from "./lines";

const { ticketId, userId, watching, internal } = ticketWatchers;

/**
 * Makes those who watch a duplicate watch its original, if they see both and have not stopped watching
 * it. A watch that is internal stays so.
 */
export async function carryWatchers(tx: Tx, { fromId, toId }: Link): Promise<void> {
  const there = alias(ticketWatchers, "there");
  const sees = (id: number): SQL => otherEndVisibleTo(eachUser, sql`${id}`);
  const becomesOpen = and(there.watching.getSQL(), there.internal.getSQL(), not(internal));
  const carried = await tx
    .select({ userId, internal, present: { id: there.id, since: there.since } })
    .from(ticketWatchers)
    .innerJoin(users, eq(users.id, userId))
    .leftJoin(there, and(eq(there.ticketId, toId), eq(there.userId, userId)))
    .where(
      and(
        eq(ticketId, fromId),
        eq(watching, true),
        or(sql`${there.id} is null`, becomesOpen),
        and(isActive, sees(fromId), sees(toId)),
      ),
    )
    .orderBy(userId);

  const next = await nextEntryId(tx);
  for (const { present, ...watch } of carried) {
    // An internal watch is made anew rather than opened, so that `dropCarriedWatchers` knows it.
    if (present) await tx.journal.destroy(ticketWatchJournal, eq(ticketWatchers.id, present.id));
    const since = present?.since ?? next;
    await tx.journal.create(ticketWatchJournal, { ...watch, ticketId: toId, since });
  }
}

/**
 * Ends the watches that a former duplicate brought to its original. A person who has taken part there
 * since, or who watches another of its duplicates, goes on watching.
 */
export async function dropCarriedWatchers(tx: Tx, { fromId, toId }: Link): Promise<void> {
  const watchesAny = (ids: SQL): SQL => sql`exists (select from ${ticketWatchers} other
    where other.user_id = ${userId} and other.watching and other.ticket_id in (${ids}))`;
  const otherDuplicates = sql`select link.from_id from ${ticketRelations} link
    where link.to_id = ${toId} and link.kind = 'duplicates'`;
  const wrote = (kind: SQL): SQL => sql`exists (select from ${comments}
    where ${comments.ticketId} = ${toId} and ${comments.authorId} = ${userId} and ${kind})`;
  const isAssigned = sql`exists (select from ${tickets}
    where ${tickets.id} = ${toId} and ${tickets.assigneeId} = ${userId})`;
  const ending = and(
    eq(ticketId, toId),
    or(carriedBy(toId, fromId), and(carriedBy(toId), watchesAny(sql`${fromId}`))),
    not(or(watchesAny(otherDuplicates), wrote(not(comments.internal)), isAssigned)!),
  );
  const wroteNote = wrote(eq(comments.internal, true));
  await tx.journal.destroy(ticketWatchJournal, and(ending, not(wroteNote)));
  await tx.journal.updateAll(ticketWatchJournal, ending!, { internal: true });
}

/**
 * A condition on `ticket_watchers`: the watch began in a batch that gave the original this duplicate, or
 * any, and has not been changed by hand since.
 */
function carriedBy(originalId: number, duplicateId?: number): SQL {
  const { id, subjectType, subjectId, batchId, action } = journalEntries;
  const markings = sql`select ${batchId} from ${journalEntries}
    join ${journalLines} on ${journalLines.entryId} = ${id}
    where ${subjectType} = 'ticket' and ${subjectId} = ${originalId}
      and ${journalLines.property} = ${LINK_PROPERTIES.duplicates.to}
      and ${duplicateId ? eq(journalLines.new, duplicateId) : sql`${journalLines.new} is not null`}`;
  return sql`(select bool_and(${action} = 'create' and ${batchId} in (${markings}))
    from ${journalEntries}
    where ${subjectType} = ${ticketWatchJournal.type} and ${subjectId} = ${ticketWatchers.id}) is true`;
}
