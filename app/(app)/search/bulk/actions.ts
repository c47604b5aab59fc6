"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { peek } from "@/lib/platform/input/parse";
import { bulkEdit } from "@/lib/tracker/bulk/edit";
import { report } from "@/lib/tracker/bulk/report";
import { undoBatch } from "@/lib/tracker/bulk/undo";

export async function bulkEditAction(tickets: number[], change: unknown): ActionResult {
  return act(async (user) => {
    const result = await bulkEdit(user, { tickets, change });
    const done = peek(change, "delete")
      ? "deleted"
      : peek(change, "projectId")
        ? "moved"
        : "updated";
    const id = result.firstEntryId;
    return { ...report(result, done), ...(id && { undo: { type: "batch", id } }) };
  });
}

export async function undoBatchAction(firstEntryId: number): ActionResult {
  return act(async (user) => report(await undoBatch(user, firstEntryId), "reverted"));
}
