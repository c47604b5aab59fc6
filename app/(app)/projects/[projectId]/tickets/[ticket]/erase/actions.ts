"use server";

import { act } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { getTicket } from "@/lib/tracker/tickets/queries";

export async function eraseSecretAction(ticketId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { id } = await eraseSecret(user, ticketId, values);
    return { notice: "Secret has been erased.", to: paths.ticket(await getTicket(user, id)) };
  });
}
