"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { deleteSavedSearch } from "@/lib/tracker/saved-searches/delete";
import { saveSearch } from "@/lib/tracker/saved-searches/save";

export async function saveSearchAction(
  projectId: number | null,
  search: string,
  name: string,
): ActionResult {
  return act(async (user) => {
    await saveSearch(user, { projectId, search, name });
    return { notice: "Search has been saved to your sidebar." };
  });
}

export async function deleteSavedSearchAction(savedId: number): ActionResult {
  return act(async (user) => {
    await deleteSavedSearch(user, savedId);
    return { notice: "Search has been removed from your sidebar." };
  });
}
