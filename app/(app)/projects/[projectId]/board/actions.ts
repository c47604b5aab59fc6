"use server";

import { updateTicket } from "@/lib/tracker/tickets/update";
import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";

/** The card has moved already, so there is nothing to say unless it is refused. */
export async function moveCardAction(ticketId: number, stateId: number): ActionResult {
  return act(async (user) => {
    await updateTicket(user, ticketId, { stateId });
    return {};
  });
}
