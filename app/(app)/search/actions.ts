"use server";

import { deleteSavedSearch } from "@/lib/saved-searches/delete";
import { saveSearch } from "@/lib/saved-searches/save";
import { act } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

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
