"use server";

import { act } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";
import { deleteTag } from "@/lib/tracker/tags/delete";
import { mergeTag } from "@/lib/tracker/tags/merge";
import { updateTag } from "@/lib/tracker/tags/update";

export async function updateTagAction(tagId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { projectId } = await updateTag(user, tagId, values);
    return { notice: "Tag has been updated.", to: paths.projectTags(projectId) };
  });
}

export async function mergeTagAction(tagId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { projectId } = await mergeTag(user, tagId, values);
    return { notice: "Tags have been merged.", to: paths.projectTags(projectId) };
  });
}

export async function deleteTagAction(tagId: number): ActionResult {
  return act(async (user) => {
    const { projectId } = await deleteTag(user, tagId);
    return { notice: "Tag has been deleted.", to: paths.projectTags(projectId) };
  });
}
