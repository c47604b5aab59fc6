"use server";

import { revertEntry } from "@/lib/history/revert";
import { act } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

export async function revertAction(entryId: number): ActionResult {
  return act(async (user) => {
    await revertEntry(user, entryId);
    return { notice: "Change has been reverted." };
  });
}
