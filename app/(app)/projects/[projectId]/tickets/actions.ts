"use server";

import { act } from "@/lib/channels/web/act";
import { withClosedChildren } from "@/lib/channels/web/closed-children";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";
import { linkEarlierTicket, ticketLink } from "@/lib/channels/web/ticket-link";
import type { Actor } from "@/lib/core/permissions";
import { askingAboutChildren } from "@/lib/tracker/relations/closing";
import { createTicket } from "@/lib/tracker/tickets/create";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { updateTicket } from "@/lib/tracker/tickets/update";

/** With `another`, the browser stays on the form. */
export async function createTicketAction(
  projectId: number,
  values: unknown,
  key: string,
  another = false,
): ActionResult {
  return act(async (user) => {
    const { id } = await createTicket.once(key, user, projectId, values).catch(linkEarlierTicket);
    if (another) return { notice: `Ticket #${id} has been created.`, link: ticketLink(id) };
    return { notice: "Ticket has been created.", to: await pathOf(user, id) };
  });
}

export async function updateTicketAction(ticketId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { id } = await updateTicket(user, ticketId, values);
    return { notice: "Ticket has been updated.", to: await pathOf(user, id) };
  });
}

/** For the side panel. It does not redirect, so whatever is being typed on the page is kept. */
export async function changeTicketAction(ticketId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { children } = await askingAboutChildren(user, {
      ticketIds: [ticketId],
      input: values,
      verb: (tx, input) => updateTicket.within(tx, user, ticketId, input),
    });
    return withClosedChildren({ notice: "Ticket has been updated." }, children);
  });
}

export async function moveTicketAction(ticketId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const ticket = await moveTicket(user, ticketId, values);
    // Moving a confidential ticket can hide it from the person who moved it.
    const to = await pathOf(user, ticket.id).catch(() => paths.project(ticket.projectId));
    return { notice: "Ticket has been moved.", to };
  });
}

export async function deleteTicketAction(ticketId: number): ActionResult {
  return act(async (user) => {
    const { id, projectId } = await deleteTicket(user, ticketId);
    return {
      notice: "Ticket has been deleted.",
      undo: { type: "ticket", id },
      to: paths.project(projectId),
    };
  });
}

async function pathOf(user: Actor, ticketId: number): Promise<string> {
  return paths.ticket(await getTicket(user, ticketId));
}
