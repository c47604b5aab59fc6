"use server";

import { prepareRelease, releaseHeld } from "@/lib/channels/inbound/desk/release";
import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { AppError } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { counted } from "@/lib/platform/text/humanize";
import { discardHeld, restoreHeld } from "@/lib/tracker/held-mail/discard";
import { heldIds } from "@/lib/tracker/held-mail/input";

/** Releases the oldest first, each in its own transaction, so one that fails holds up no other. */
export async function releaseHeldAction(ids: number[], values: unknown): ActionResult {
  return act(async (user) => {
    const [ticketIds, failures]: [number[], AppError[]] = [[], []];
    for (const id of parse(heldIds, { ids }).ids.toSorted((a, b) => a - b)) {
      try {
        ticketIds.push((await releaseHeld(user, await prepareRelease(user, id, values))).ticketId);
      } catch (error) {
        if (!(error instanceof AppError)) throw error;
        failures.push(error);
      }
    }
    const [first] = ticketIds;
    if (!first) throw failures[0]!;
    return {
      notice: `${mailsHave(ticketIds.length)} been released.`,
      details: failures[0] && [`${failures.length} could not be. ${failures[0].message}`],
      link:
        ticketIds.length > 1 ? undefined : { label: `Open #${first}`, path: `/tickets/${first}` },
    };
  });
}

export async function discardHeldAction(ids: number[], values: unknown): ActionResult {
  return act(async (user) => {
    const { count, blocked, entryId } = await discardHeld(
      user,
      parse(heldIds, { ids }).ids,
      values,
    );
    const also = blocked ? ", and what else they send will be too" : "";
    return {
      notice: `${mailsHave(count)} been discarded${also}.`,
      undo: entryId ? { type: "discard", id: entryId } : undefined,
    };
  });
}

export async function restoreHeldAction(id: number): ActionResult {
  return act(async (user) => {
    await restoreHeld(user, id);
    return { notice: "Mail is waiting for review again." };
  });
}

function mailsHave(count: number): string {
  return count === 1 ? "Mail has" : `${counted(count, "mail")} have`;
}
