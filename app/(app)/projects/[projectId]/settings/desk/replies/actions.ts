"use server";

import { act } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";
import { createSavedReply } from "@/lib/tracker/saved-replies/create";
import { deleteSavedReply } from "@/lib/tracker/saved-replies/delete";
import { updateSavedReply } from "@/lib/tracker/saved-replies/update";

const CREATED = "Saved reply has been created.";

export async function createSavedReplyAction(
  projectId: number,
  values: unknown,
  key: string,
): ActionResult {
  return act(async (user) => {
    const reply = await createSavedReply.once(key, user, projectId, values);
    return { notice: CREATED, to: paths.savedReplies(reply.projectId) };
  });
}

/** For the comment form, which stays open. Names are unique, so a repeated request adds nothing. */
export async function saveAsReplyAction(projectId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const reply = await createSavedReply(user, projectId, values);
    const path = paths.savedReplies(reply.projectId, reply.id);
    return { notice: CREATED, link: { label: "Edit", path } };
  });
}

export async function updateSavedReplyAction(replyId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { projectId } = await updateSavedReply(user, replyId, values);
    return { notice: "Saved reply has been updated.", to: paths.savedReplies(projectId) };
  });
}

export async function deleteSavedReplyAction(replyId: number): ActionResult {
  return act(async (user) => {
    const { id, projectId } = await deleteSavedReply(user, replyId);
    return {
      notice: "Saved reply has been deleted.",
      undo: { type: "saved_reply", id },
      to: paths.savedReplies(projectId),
    };
  });
}
