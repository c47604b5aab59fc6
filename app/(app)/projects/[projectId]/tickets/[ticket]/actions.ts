"use server";

import { createComment } from "@/lib/comments/create";
import { act } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

export async function createCommentAction(
  ticketId: number,
  values: unknown,
  key: string,
): ActionResult {
  return act(async (user) => {
    await createComment.once(key, user, ticketId, values);
    return { notice: "Comment has been created." };
  });
}
