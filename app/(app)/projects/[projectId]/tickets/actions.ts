"use server";

import type { Actor } from "@/lib/core/permissions";
import { createTicket } from "@/lib/tracker/tickets/create";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { act } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";

export async function createTicketAction(
  projectId: number,
  values: unknown,
  key: string,
): ActionResult {
  return act(async (user) => {
    const { id } = await createTicket.once(key, user, projectId, values);
    return { notice: "Ticket has been created.", to: await pathOf(user, id) };
  });
}

export async function updateTicketAction(ticketId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { id } = await updateTicket(user, ticketId, values);
    return { notice: "Ticket has been updated.", to: await pathOf(user, id) };
  });
}

/** From the side panel: the page stays, with whatever is being typed on it. */
export async function changeTicketAction(ticketId: number, values: unknown): ActionResult {
  return act(async (user) => {
    await updateTicket(user, ticketId, values);
    return { notice: "Ticket has been updated." };
  });
}

export async function moveTicketAction(ticketId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const ticket = await moveTicket(user, ticketId, values);
    // A confidential ticket can leave the sight of the person who moves it.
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
