import { and, eq, gte, inArray, sql } from "drizzle-orm";
import { journalEntries, journalLines } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toSerial } from "@/lib/platform/input/ids";
import { revertEntry } from "@/lib/tracker/history/revert";
import { MAX_CLOSED_ALONG } from "@/lib/tracker/relations/limits";
import { lockLinks } from "@/lib/tracker/relations/locks";
import { type BulkResult, TICKET_SUBJECTS, eachTicket } from "./each";
import { MAX_BULK_TICKETS } from "./input";
import { undoStates } from "./undo-states";

/** Only closing sub-tickets makes a batch this large, and it may do so for several parents. */
const MAX_ENTRIES = 4 * MAX_CLOSED_ALONG;

const TOO_MANY = "It has changed since, or you can no longer change it.";

/**
 * Reverts one of the actor's own batches, ticket by ticket. A ticket whose entry can no longer be
 * reverted is skipped.
 */
export const undoBatch = mutation(async (tx, actor, firstEntryId: Id): Promise<BulkResult> => {
  const all = await batchFrom(tx, actor, toSerial(firstEntryId));
  if (all.length === 0) throw new NotFound("entry");
  const isLarge = all.length > MAX_BULK_TICKETS;
  if (isLarge || all.some(({ hasLinks }) => hasLinks)) await lockLinks(tx);

  const entries = all.filter(({ mirrors }) => !mirrors);
  const undone = isLarge ? await undoStates(tx, actor, entries) : [];
  const undoneIds = new Set(undone.map(({ id }) => id));
  const rest = entries.filter(({ id }) => !undoneIds.has(id));
  const ids = [...new Set(rest.map(({ subjectId }) => subjectId))];
  const result = await eachTicket(tx, ids.slice(0, MAX_BULK_TICKETS), async (ticketId) => {
    for (const entry of rest.filter((one) => one.subjectId === ticketId))
      await revertEntry.within(tx, actor, entry.id);
  });
  result.changed = [...new Set([...result.changed, ...undone.map(({ subjectId }) => subjectId)])];
  result.skipped.push(...ids.slice(MAX_BULK_TICKETS).map((id) => ({ id, reason: TOO_MANY })));
  return result;
});

interface BatchEntry {
  id: number;
  subjectId: number;
  hasLinks: boolean;
  /** It only has the other side of links, which are undone with the entries that they point to. */
  mirrors: boolean;
}

function batchFrom(tx: Tx, actor: Actor, firstId: number): Promise<BatchEntry[]> {
  const { id, batchId, actorId, subjectType, subjectId } = journalEntries;
  const own = and(eq(actorId, actor.id ?? 0), inArray(subjectType, TICKET_SUBJECTS));
  const batch = tx
    .select({ batchId })
    .from(journalEntries)
    .where(and(own, eq(id, firstId)));
  const isLink = sql`line.kind = 'member' and line.target_type = 'ticket'`;
  const isOtherSide = sql`${isLink} and line.target_entry_id >= ${firstId}
    and (line.property in ('children', 'blockedBy', 'duplicatedBy')
      or line.property = 'relates' and line.target_entry_id < line.entry_id)`;
  const lines = sql`${journalLines} line where line.entry_id = ${id}`;
  return tx
    .select({
      id,
      subjectId,
      hasLinks: sql<boolean>`(select bool_or(${isLink}) from ${lines}) is true`,
      mirrors: sql<boolean>`(select bool_and((${isOtherSide}) is true) from ${lines}) is true`,
    })
    .from(journalEntries)
    .where(and(own, gte(id, firstId), eq(batchId, batch)))
    .orderBy(id)
    .limit(MAX_ENTRIES);
}
