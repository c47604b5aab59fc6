"use server";

import { eraseSecret } from "@/lib/history/erase";
import { getTicket } from "@/lib/tickets/queries";
import { act } from "@/lib/web/act";
import { paths } from "@/lib/web/paths";
import type { ActionResult } from "@/lib/web/results";

export async function eraseSecretAction(ticketId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { id } = await eraseSecret(user, ticketId, values);
    return { notice: "Secret has been erased.", to: paths.ticket(await getTicket(user, id)) };
  });
}
