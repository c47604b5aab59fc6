"use server";

import { act } from "@/lib/channels/web/act";
import { type ActionResult, undoOf } from "@/lib/channels/web/results";
import { updateTargets } from "@/lib/tracker/targets/update";

export async function updateTargetsAction(projectId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const undo = undoOf(await updateTargets(user, projectId, values));
    return { notice: "Targets have been updated.", undo };
  });
}
