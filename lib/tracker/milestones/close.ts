import { and, eq, ne, sql } from "drizzle-orm";
import { type Milestone, journalEntries, milestones, states, tickets } from "@/db/schema";
import { about } from "@/lib/core/journal";
import { type Tx, mutation } from "@/lib/core/mutation";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import { Conflict, Invalid } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse, peek } from "@/lib/platform/input/parse";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { createMilestone } from "./create";
import { closingInput, milestoneFields } from "./input";
import { milestoneJournal } from "./journal";
import { closingTimes, liveMilestonesOf, lockMilestone } from "./records";

/**
 * Closes a milestone. `carryTo` says where its open tickets go: to another milestone by its id, to a
 * new one by its fields, or with null to none. Without it they stay. Only tickets that the actor sees
 * are moved, and nobody is notified. Reverting `entryId` undoes all of it.
 */
export const closeMilestone = mutation(async (tx, actor, milestoneId: Id, input?: unknown) => {
  // From here on no ticket can be put into it, so none is missed.
  const milestone = await lockMilestone(tx, actor, milestoneId);
  if (milestone.closed) throw new Conflict("This milestone is closed already.");
  const { id, projectId } = milestone;
  const nextId = await destination(tx, actor, milestone, peek(input, "carryTo"));

  // Its entry comes before the tickets', so that its history can end with them still in it.
  await tx.journal.update(milestoneJournal, id, { closed: true, ...(await closingTimes(tx)) });
  await tx.journal.flush();
  const [entry] = await tx
    .select({ id: sql`max(${journalEntries.id})`.mapWith(Number) })
    .from(journalEntries)
    .where(about(milestoneJournal, id));

  if (nextId !== undefined) {
    const isOpen = sql`${tickets.stateId} = any(array(select ${states.id} from ${states} where not ${states.closed}))`;
    const open = and(eq(tickets.milestoneId, id), isOpen, ticketVisibleTo(actor))!;
    tx.journal.markAsHousekeeping();
    await tx.journal.updateAll(ticketJournal, open, { milestoneId: nextId });
  }
  return { id, projectId, entryId: entry!.id };
});

/** Opens a milestone again. The tickets that were carried over stay where they are. */
export const reopenMilestone = mutation(async (tx, actor, milestoneId: Id) => {
  const { id, projectId } = await lockMilestone(tx, actor, milestoneId);
  await tx.journal.update(milestoneJournal, id, { closed: false, closedAt: null });
  return { id, projectId };
});

async function destination(
  tx: Tx,
  actor: Actor,
  { id, projectId }: Milestone,
  given: unknown,
): Promise<number | null | undefined> {
  if (peek(given, "name") !== undefined)
    return (await createMilestone.within(tx, actor, projectId, parse(milestoneFields(), given))).id;

  const { carryTo } = parse(closingInput, { carryTo: given });
  if (!carryTo) return carryTo;
  const other = and(
    liveMilestonesOf(projectId),
    ne(milestones.id, id),
    eq(milestones.closed, false),
  );
  if (await tx.$count(milestones, and(other, eq(milestones.id, carryTo)))) return carryTo;
  throw new Invalid({ carryTo: ["must be another open milestone of this project"] });
}
