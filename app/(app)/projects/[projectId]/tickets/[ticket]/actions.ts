"use server";

import { refresh } from "next/cache";
import { act } from "@/lib/channels/web/act";
import { withClosedChildren } from "@/lib/channels/web/closed-children";
import type { ActionResult } from "@/lib/channels/web/results";
import { peek } from "@/lib/platform/input/parse";
import { createComment } from "@/lib/tracker/comments/create";
import { askingAboutChildren } from "@/lib/tracker/relations/closing";

export async function createCommentAction(
  ticketId: number,
  values: unknown,
  key: string,
): ActionResult {
  const failure = await act(async (user) => {
    const { children } = await askingAboutChildren(user, {
      key,
      ticketIds: [ticketId],
      input: values,
      verb: async (tx, input) => (await createComment.within(tx, user, ticketId, input)).id,
    });
    const notice = `${peek(values, "internal") ? "Internal note" : "Comment"} has been created.`;
    return withClosedChildren({ notice }, children);
  });
  // Live updates may be down, and the page must show the answer that the writer has missed.
  if (failure?.theirs?.lastSeenCommentId) refresh();
  return failure;
}
