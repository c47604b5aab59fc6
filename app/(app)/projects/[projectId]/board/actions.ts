"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { updateTicket } from "@/lib/tracker/tickets/update";

/** Returns no notice, because the board already shows the card in its new column. */
export async function moveCardAction(ticketId: number, stateId: number): ActionResult {
  return act(async (user) => {
    await updateTicket(user, ticketId, { stateId });
    return {};
  });
}
