"use server";

import { act } from "@/lib/channels/web/act";
import { type ActionResult, undoOf } from "@/lib/channels/web/results";
import { peek } from "@/lib/platform/input/parse";
import { updateDesk } from "@/lib/tracker/desks/update";
import { updateProject } from "@/lib/tracker/projects/update";

export async function turnOnDeskAction(projectId: number, values: unknown): ActionResult {
  return act(async (user) => {
    await updateProject(user, projectId, { publicAddress: peek(values, "publicAddress") ?? "" });
    return { notice: "Help desk has been turned on." };
  });
}

export async function changeDeskAddressAction(projectId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const [publicAddress, base] = [peek(values, "publicAddress") ?? "", peek(values, "base")];
    const undo = undoOf(await updateProject(user, projectId, { publicAddress, base }));
    return { notice: "Public address has been changed.", undo };
  });
}

export async function turnOffDeskAction(projectId: number): ActionResult {
  return act(async (user) => {
    const undo = undoOf(await updateProject(user, projectId, { publicAddress: null }));
    return { notice: "Help desk has been turned off.", undo };
  });
}

export async function updateDeskAction(projectId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const undo = undoOf(await updateDesk(user, projectId, values));
    return { notice: "Help desk has been updated.", undo };
  });
}
