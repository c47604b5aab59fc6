"use server";

import { deleteTag } from "@/lib/tags/delete";
import { mergeTag } from "@/lib/tags/merge";
import { updateTag } from "@/lib/tags/update";
import { act } from "@/lib/web/act";
import { paths } from "@/lib/web/paths";
import type { ActionResult } from "@/lib/web/results";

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
