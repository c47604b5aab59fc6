"use server";

import { act } from "@/lib/channels/web/act";
import { withClosedChildren } from "@/lib/channels/web/closed-children";
import type { ActionResult } from "@/lib/channels/web/results";
import type { Actor } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import { peek } from "@/lib/platform/input/parse";
import { type BulkResult, UNCHANGED } from "@/lib/tracker/bulk/each";
import { bulkEdit } from "@/lib/tracker/bulk/edit";
import { MAX_BULK_TICKETS } from "@/lib/tracker/bulk/input";
import { report } from "@/lib/tracker/bulk/report";
import { undoBatch } from "@/lib/tracker/bulk/undo";
import type { ClosedChildren } from "@/lib/tracker/relations/close-children";
import { askingAboutChildren } from "@/lib/tracker/relations/closing";

export async function bulkEditAction(tickets: number[], change: unknown): ActionResult {
  return act(async (user) => {
    const { result, children } = await editOrAsk(user, tickets, change);
    const done = peek(change, "delete")
      ? "deleted"
      : peek(change, "projectId")
        ? "moved"
        : "updated";
    const id = result.firstEntryId;
    const undo = id ? ({ type: "batch", id } as const) : undefined;
    return withClosedChildren({ ...report(result, done), undo }, children);
  });
}

/** For the keyboard's menus. Of a single ticket it gives the number, or the refusal as a failure. */
export async function quickEditAction(tickets: number[], change: unknown): ActionResult {
  if (!Array.isArray(tickets) || tickets.length !== 1) return bulkEditAction(tickets, change);
  return act(async (user) => {
    const { result, children } = await editOrAsk(user, tickets, change);
    const { changed, skipped, firstEntryId: id } = result;
    const notice = `#${changed[0]} has been updated.`;
    if (id) return withClosedChildren({ notice, undo: { type: "batch", id } }, children);
    const { id: ticketId, reason } = skipped[0]!;
    if (reason !== UNCHANGED) throw new Forbidden(reason);
    return { notice: `#${ticketId}: ${reason}` };
  });
}

export async function undoBatchAction(firstEntryId: number): ActionResult {
  return act(async (user) => report(await undoBatch(user, firstEntryId), "reverted"));
}

function editOrAsk(
  user: Actor,
  tickets: number[],
  input: unknown,
): Promise<{ result: BulkResult; children?: ClosedChildren }> {
  return askingAboutChildren(user, {
    // `bulkEdit` refuses anything else.
    ticketIds: Array.isArray(tickets) ? tickets.slice(0, MAX_BULK_TICKETS) : [],
    input,
    verb: (tx, change) => bulkEdit.within(tx, user, { tickets, change }, { ask: true }),
  });
}
