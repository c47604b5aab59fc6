"use server";

import { act } from "@/lib/channels/web/act";
import { withClosedChildren } from "@/lib/channels/web/closed-children";
import type { ActionResult, Success } from "@/lib/channels/web/results";
import { linkEarlierTicket, ticketLink } from "@/lib/channels/web/ticket-link";
import { peek } from "@/lib/platform/input/parse";
import { placeTicket } from "@/lib/tracker/placement/place";
import { askingAboutChildren } from "@/lib/tracker/relations/closing";
import { BadSearch } from "@/lib/tracker/search/bad-search";
import { getState } from "@/lib/tracker/states/queries";
import { isOnBoard } from "@/lib/tracker/tickets/board";
import { createTicket } from "@/lib/tracker/tickets/create";

export async function moveCardAction(ticketId: number, place: unknown): ActionResult {
  return act(async (user) => {
    const { result, children } = await askingAboutChildren(user, {
      ticketIds: [ticketId],
      input: place,
      verb: (tx, input) => placeTicket.within(tx, user, ticketId, input),
    });
    const { id, entryIds } = result;
    const stateId = peek(place, "stateId");
    const to = stateId ? ` to ${(await getState(user, Number(stateId))).name}` : "";
    const moved: Success = {
      notice: `#${id} has been moved${to}.`,
      ...(entryIds.length > 0 && { undo: { type: "batch", id: Math.min(...entryIds) } }),
    };
    return withClosedChildren(moved, children);
  });
}

export async function addCardAction(board: unknown, values: unknown, key: string): ActionResult {
  return act(async (user) => {
    const projectId = Number(peek(board, "projectId"));
    const search = peek(board, "search");
    const { id } = await createTicket.once(key, user, projectId, values).catch(linkEarlierTicket);
    const shown =
      typeof search !== "string" ||
      (await isOnBoard(user, { projectId, search }, id).catch(BadSearch.keep)) === true;
    return {
      notice: `#${id} has been created.`,
      link: ticketLink(id),
      details: shown ? undefined : ["It does not match the filter, so the board does not show it."],
    };
  });
}
