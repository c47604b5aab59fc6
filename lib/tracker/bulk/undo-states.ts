import { and, eq, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { journalEntries, journalLines, tickets } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, inProjectOf, rightsOn, ticketVisibleTo } from "@/lib/core/permissions";
import { projectStates } from "@/lib/tracker/states/queries";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { enterState } from "@/lib/tracker/tickets/state";

interface Entry {
  id: number;
  subjectId: number;
}

/**
 * Reverts many at a time of the actor's own entries, and returns those that it did. It takes the plain
 * cases, in which an entry changed only a state and was the last to do so.
 */
export async function undoStates(tx: Tx, actor: Actor, entries: Entry[]): Promise<Entry[]> {
  const ticketIds = entries.map(({ subjectId }) => subjectId);
  // Locked by a statement of its own, so that the next one sees all that this waited for.
  await tx
    .select({ id: tickets.id })
    .from(tickets)
    .where(isAmong(tickets.id, ticketIds))
    .orderBy(tickets.id)
    .for("no key update");

  const groups = new Map<string, PlainChange[]>();
  for (const change of await plainChanges(tx, actor, entries)) {
    const key = [change.projectId, change.from, change.to].join();
    if (!groups.get(key)?.push(change)) groups.set(key, [change]);
  }

  const undone: Entry[] = [];
  for (const group of groups.values()) {
    const { projectId, from, to } = group[0]!;
    if (!(await projectStates(tx, projectId)).some(({ id }) => id === to)) continue;
    const rights = await rightsOn(tx, actor, { id: projectId });
    const state = await enterState(tx, rights, { projectId, from, to, attempt: "exempt" });
    const ids = group.map(({ subjectId }) => subjectId);
    await tx.journal.updateAll(ticketJournal, isAmong(tickets.id, ids), state);
    undone.push(...group);
  }
  return undone;
}

type PlainChange = Entry & Record<"projectId" | "from" | "to", number>;

function plainChanges(tx: Tx, actor: Actor, entries: Entry[]): Promise<PlainChange[]> {
  const { id, subjectId, subjectType, action } = journalEntries;
  const entryIds = entries.map((entry) => entry.id);
  const isOnlyLine = sql`(select count(*) from ${journalLines} other where other.entry_id = ${id}) = 1`;
  const isLast = sql`(select count(*) from ${journalEntries} later
    join ${journalLines} other on other.entry_id = later.id
    where later.subject_type = 'ticket' and later.subject_id = ${subjectId} and later.id > ${id}
      and other.property in ('state', 'project')) = 0`;
  return tx
    .select({
      id,
      subjectId,
      projectId: tickets.projectId,
      from: tickets.stateId,
      to: sql<number>`${journalLines.old}::integer`,
    })
    .from(journalEntries)
    .innerJoin(journalLines, and(eq(journalLines.entryId, id), eq(journalLines.property, "state")))
    .innerJoin(tickets, eq(tickets.id, subjectId))
    .where(
      and(
        and(isAmong(id, entryIds), eq(subjectType, "ticket"), eq(action, "update")),
        and(isOnlyLine, isLast),
        and(ticketVisibleTo(actor), inProjectOf(tickets.projectId, actor, "change states")),
      ),
    );
}
