"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { revertEntry } from "@/lib/tracker/history/revert";
import { undoneReport } from "@/lib/tracker/milestones/report";

export async function revertAction(entryId: number): ActionResult {
  return act(async (user) => {
    const { undone } = await revertEntry(user, entryId);
    return undone ? undoneReport(undone) : { notice: "Change has been reverted." };
  });
}
