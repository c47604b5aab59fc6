"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { blockSender, unblockSender } from "@/lib/tracker/blocked-senders/block";

export async function blockSenderAction(projectId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { entryId } = await blockSender(user, projectId, values);
    if (!entryId) return { notice: "That sender is blocked already." };
    return { notice: "Sender has been blocked.", undo: { type: "discard", id: entryId } };
  });
}

/** Its button shows the notice: history keeps no address, so only the browser can undo this. */
export async function unblockSenderAction(id: number): ActionResult {
  return act(async (user) => {
    await unblockSender(user, id);
    return {};
  });
}
