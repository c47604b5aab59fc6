import { and, eq, isNull, not } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Ticket, milestones, tickets } from "@/db/schema";
import { Invalid } from "@/lib/platform/errors";
import { liveMilestonesOf } from "@/lib/tracker/milestones/records";

/**
 * Refuses a milestone that takes no tickets in this project, and keeps it from being closed or deleted
 * until the commit. An undo may go back to an `earlier` one that has been closed or deleted since.
 */
export async function checkMilestone(
  tx: Database,
  projectId: number,
  milestoneId: number | null | undefined,
  earlier?: number | null,
): Promise<void> {
  if (!milestoneId) return;
  const [found] = await tx
    .select({ closed: milestones.closed, deletedAt: milestones.deletedAt })
    .from(milestones)
    .where(and(eq(milestones.id, milestoneId), eq(milestones.projectId, projectId)))
    .for("share");
  if (found && milestoneId === earlier) return;
  if (!found || found.deletedAt)
    throw new Invalid({ milestoneId: ["is not one of this project's milestones"] });
  if (found.closed) throw new Invalid({ milestoneId: ["is closed, so it takes no more tickets"] });
}

/** A ticket's milestone, if it takes new tickets of this project. It is locked as by `checkMilestone`. */
export async function openMilestoneOf(
  tx: Database,
  ticketId: number,
  projectId: number,
): Promise<number | undefined> {
  const its = tx.select({ id: tickets.milestoneId }).from(tickets).where(eq(tickets.id, ticketId));
  const [found] = await tx
    .select({ id: milestones.id })
    .from(milestones)
    .where(and(eq(milestones.id, its), liveMilestonesOf(projectId), not(milestones.closed)))
    .for("share");
  return found?.id;
}

/**
 * The ticket's milestone as its readers get it. A deleted one stays on the row and reads as none, so
 * an edit that sends that back must change nothing.
 */
export async function shownMilestoneId(
  db: Database,
  { milestoneId }: Ticket,
): Promise<number | null> {
  if (milestoneId === null) return null;
  const inUse = and(eq(milestones.id, milestoneId), isNull(milestones.deletedAt));
  return (await db.$count(milestones, inUse)) > 0 ? milestoneId : null;
}
