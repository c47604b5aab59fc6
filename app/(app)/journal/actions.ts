"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { revertEntry } from "@/lib/tracker/history/revert";

export async function revertAction(entryId: number): ActionResult {
  return act(async (user) => {
    await revertEntry(user, entryId);
    return { notice: "Change has been reverted." };
  });
}
