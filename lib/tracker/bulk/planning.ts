import { milestones } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, authorize } from "@/lib/core/permissions";
import { Conflict } from "@/lib/platform/errors";
import { peek } from "@/lib/platform/input/parse";
import { recordsNamed } from "@/lib/platform/text/names";
import { liveMilestonesOf } from "@/lib/tracker/milestones/records";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";

/**
 * In a bulk edit, a milestone's name stands for the one of that name in each ticket's project, and an
 * estimate is not for a ticket whose pages would not ask for one.
 */
export async function withOwnPlanning(
  tx: Tx,
  actor: Actor,
  ticketId: number,
  change: object,
): Promise<object> {
  const [name, estimate] = [peek(change, "milestone"), peek(change, "estimate")];
  if (name === null) return { milestoneId: null };
  if (typeof name !== "string" && typeof estimate !== "number") return change;
  const ticket = await lockVisibleTicket(tx, actor, ticketId);
  // A guest must not learn what the project has.
  await authorize(tx, actor, "edit tickets", ticket);

  if (typeof name === "string") {
    const own = await tx
      .select({ id: milestones.id, name: milestones.name })
      .from(milestones)
      .where(liveMilestonesOf(ticket.projectId));
    const [milestone] = recordsNamed(name, own);
    if (!milestone) throw new Conflict(`Its project has no milestone “${name}”.`);
    return { milestoneId: milestone.id };
  }
  const { usesEstimates } = await lockVisibleProject(tx, actor, ticket.projectId, "key share");
  if (usesEstimates || ticket.estimate !== null) return change;
  throw new Conflict("Its project does not use estimates.");
}
