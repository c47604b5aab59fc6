import type { Ticket } from "@/db/schema";
import { invitedTo } from "@/lib/accounts/invitations/conditions";
import { invitationJournal } from "@/lib/accounts/invitations/journal";
import { mutation } from "@/lib/core/mutation";
import { authorize, requireRight } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { checkMoveHidesInternal } from "@/lib/tracker/comments/notes";
import { writeValues } from "@/lib/tracker/fields/values/write";
import { grantJournal } from "@/lib/tracker/grants/journal";
import { onThing } from "@/lib/tracker/grants/things";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { carryTagsOver } from "@/lib/tracker/tags/on-ticket";
import { departureJournal } from "./departure";
import { moveInput } from "./input";
import { ticketJournal } from "./journal";
import { keepsEstimate, planMove } from "./move-values";
import { lockVisibleTicket } from "./records";
import { clearOutsiders } from "./set-fields";
import { carryState } from "./state";

/**
 * Moves a ticket to another project. It keeps its number. Its shares and invitations are removed,
 * because they were given by the admins of the old project. It leaves its milestone.
 */
export const moveTicket = mutation(async (tx, actor, ticketId: Id, input: unknown) => {
  const ticket = await lockVisibleTicket(tx, actor, ticketId);
  const rights = await authorize(tx, actor, "edit tickets", ticket);
  // Without this check, an assignee could move the ticket to a project where they may make it
  // non-confidential, and then move it back.
  if (ticket.confidential) requireRight(rights, "view confidential");
  const { projectId } = parse(moveInput, input);
  if (projectId === ticket.projectId) return placeOf(ticket);

  const destination = await lockVisibleProject(tx, actor, projectId, "key share");
  const there = await authorize(tx, actor, "create tickets", destination);
  await checkMoveHidesInternal(tx, ticket.id, { here: rights, there });

  const cleared = await clearOutsiders(tx, ticket, projectId);
  const { typeId, people } = await planMove(tx, ticket, projectId);
  const thing = { thingType: "ticket", thingId: ticket.id } as const;
  await tx.journal.destroy(grantJournal, onThing(thing));
  await tx.journal.destroy(invitationJournal, invitedTo(thing));
  const moved = await tx.journal.update(ticketJournal, ticket.id, {
    projectId,
    typeId,
    milestoneId: null,
    estimate: (await keepsEstimate(tx, ticket, destination)) ? ticket.estimate : null,
    ...cleared,
    ...(await carryState(tx, ticket, projectId)),
  });
  await tx.journal.recordAs(departureJournal, ticket, moved);
  await writeValues(tx, ticket.id, people);
  await carryTagsOver(tx, moved);
  return placeOf(moved);
});

type Place = Pick<Ticket, "id" | "projectId" | "stateId" | "typeId">;

function placeOf({ id, projectId, stateId, typeId }: Ticket): Place {
  return { id, projectId, stateId, typeId };
}
