"use server";

import { act } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import { type ActionResult, undoOf } from "@/lib/channels/web/results";
import { closeMilestone, reopenMilestone } from "@/lib/tracker/milestones/close";
import { lastClosing } from "@/lib/tracker/milestones/closing";
import { createMilestone } from "@/lib/tracker/milestones/create";
import { deleteMilestone } from "@/lib/tracker/milestones/delete";
import { closingNotice } from "@/lib/tracker/milestones/report";
import { updateMilestone } from "@/lib/tracker/milestones/update";

export async function createMilestoneAction(
  projectId: number,
  values: unknown,
  key: string,
): ActionResult {
  return act(async (user) => {
    const milestone = await createMilestone.once(key, user, projectId, values);
    return { notice: "Milestone has been created.", to: paths.milestone(milestone) };
  });
}

export async function updateMilestoneAction(milestoneId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const milestone = await updateMilestone(user, milestoneId, values);
    return { notice: "Milestone has been updated.", to: paths.milestone(milestone) };
  });
}

export async function closeMilestoneAction(
  milestoneId: number,
  values: unknown,
  key: string,
): ActionResult {
  return act(async (user) => {
    const milestone = await closeMilestone.once(key, user, milestoneId, values);
    const notice = closingNotice((await lastClosing(user, milestone.id))!);
    return { notice, undo: undoOf(milestone), to: paths.milestone(milestone) };
  });
}

export async function reopenMilestoneAction(milestoneId: number): ActionResult {
  return act(async (user) => {
    await reopenMilestone(user, milestoneId);
    return { notice: "Milestone has been reopened." };
  });
}

export async function deleteMilestoneAction(milestoneId: number): ActionResult {
  return act(async (user) => {
    const { id, projectId } = await deleteMilestone(user, milestoneId);
    const undo = { type: "milestone", id } as const;
    return { notice: "Milestone has been deleted.", undo, to: paths.milestones(projectId) };
  });
}
