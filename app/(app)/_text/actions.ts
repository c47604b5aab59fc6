"use server";

import { refresh } from "next/cache";
import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { ticketLink } from "@/lib/channels/web/ticket-link";
import { makeSubTicket } from "@/lib/tracker/relations/from-task";
import { type TextType, tickTask } from "@/lib/tracker/tasks/tick";
import { getTicket } from "@/lib/tracker/tickets/queries";

export async function tickTaskAction(
  type: TextType,
  id: number,
  number: number,
  values: unknown,
): ActionResult {
  const failure = await act(async (user) => {
    await tickTask(user, type, id, number, values);
    return {};
  });
  // A conflict has `theirs`, and means that the page shows an old text.
  if (failure?.theirs) refresh();
  return failure;
}

export async function makeSubTicketAction(
  type: "ticket" | "comment",
  id: number,
  number: number,
  values: unknown,
): ActionResult {
  const failure = await act(async (user) => {
    const child = await makeSubTicket(user, type, id, number, values);
    // Undoing it deletes the new ticket.
    const undoable =
      child.entryId && (await getTicket(user, child.id)).rights.has("delete tickets");
    return {
      undo: undoable ? { type: "batch", id: child.entryId! } : undefined,
      notice: `#${child.id} has been created.`,
      link: ticketLink(child.id),
    };
  });
  if (failure?.theirs) refresh();
  return failure;
}
