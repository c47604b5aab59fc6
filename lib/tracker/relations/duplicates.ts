import type { Ticket, TicketRelation } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, rightsOn } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { foldCase } from "@/lib/platform/text/fold";
import type { GivenValues } from "@/lib/tracker/fields/values/input";
import { type ProjectState, projectStates } from "@/lib/tracker/states/queries";
import { changeTicket } from "@/lib/tracker/tickets/update";
import { enterFirstAllowed } from "./closing-state";
import type { Link } from "./kinds";
import { deleteLink, insertLink, onlyLink } from "./records";

/** Points a duplicate to its one original. A hidden original reads as none, and so is replaced. */
export async function linkDuplicate(tx: Tx, actor: Actor, link: Link): Promise<TicketRelation> {
  const present = await onlyLink(tx, actor, link.fromId, "duplicates");
  if (present?.visible)
    throw new Invalid({ ticketId: [`#${link.fromId} already duplicates #${present.toId}`] });
  if (present) await deleteLink(tx, present);
  return insertLink(tx, link);
}

/** A ticket that is closed already keeps its state, and so does one whose project has no closed state. */
export async function closeDuplicate(
  tx: Tx,
  actor: Actor,
  ticket: Ticket,
  fields?: GivenValues,
): Promise<void> {
  const closed = (await projectStates(tx, ticket.projectId)).filter((state) => state.closed);
  if (closed.length === 0 || closed.some(({ id }) => id === ticket.stateId)) return;
  const rights = await rightsOn(tx, actor, ticket);
  const { stateId } = await enterFirstAllowed(tx, actor, rights, ticket, forDuplicates(closed));
  await changeTicket(tx, actor, ticket.id, { stateId, fields });
}

/** The cancelled states or, if there are none, the done ones. One named for duplicates comes first. */
function forDuplicates(closed: ProjectState[]): ProjectState[] {
  const cancelled = closed.filter(({ category }) => category === "cancelled");
  const isNamed = ({ name }: ProjectState): number => Number(foldCase(name).includes("duplicate"));
  return (cancelled.length > 0 ? cancelled : closed).toSorted((a, b) => isNamed(b) - isNamed(a));
}
