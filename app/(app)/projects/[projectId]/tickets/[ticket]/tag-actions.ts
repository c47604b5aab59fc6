"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { addTags, removeTags } from "@/lib/tracker/tags/tag-ticket";

export async function addTagsAction(ticketId: number, tags: unknown): ActionResult {
  return act(async (user) => {
    await addTags(user, ticketId, { tags });
    return { notice: "Tag has been added." };
  });
}

export async function removeTagAction(ticketId: number, tags: unknown): ActionResult {
  return act(async (user) => {
    await removeTags(user, ticketId, { tags });
    return { notice: "Tag has been removed." };
  });
}
