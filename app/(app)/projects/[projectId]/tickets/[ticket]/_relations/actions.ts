"use server";

import { act } from "@/lib/channels/web/act";
import { withClosedChildren } from "@/lib/channels/web/closed-children";
import type { ActionResult, Undoable } from "@/lib/channels/web/results";
import { linkEarlierTicket, ticketLink } from "@/lib/channels/web/ticket-link";
import { Missing } from "@/lib/platform/errors";
import { peek } from "@/lib/platform/input/parse";
import { addRelation } from "@/lib/tracker/relations/add";
import { askingAboutChildren } from "@/lib/tracker/relations/closing";
import { removeRelation } from "@/lib/tracker/relations/remove";
import { setParent } from "@/lib/tracker/relations/set-parent";
import { createTicket } from "@/lib/tracker/tickets/create";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { fullFormPath } from "./full-form";

export async function setParentAction(ticketId: number, parentId: number | null): ActionResult {
  return act(async (user) => {
    const change = await setParent(user, ticketId, { parentId });
    const now = parentId ? `a sub-ticket of #${parentId}` : "no longer a sub-ticket";
    return { notice: `#${ticketId} is ${now}.`, undo: undoFor(change) };
  });
}

/** If the project requires custom values, the browser goes on to the full form. */
export async function addChildAction(parentId: number, values: unknown, key: string): ActionResult {
  return act(async (user) => {
    const parent = await getTicket(user, parentId);
    const typed = { title: peek(values, "title"), description: peek(values, "description") };
    const ticket = { ...typed, parentId: parent.id, confidential: parent.confidential };
    try {
      const { id } = await createTicket
        .once(key, user, parent.projectId, ticket, { inheritsMilestone: true })
        .catch(linkEarlierTicket);
      return { notice: `#${id} has been created.`, link: ticketLink(id) };
    } catch (error) {
      if (!(error instanceof Missing)) throw error;
      return { notice: NEEDS_MORE, to: fullFormPath(parent, typed) };
    }
  });
}

const NEEDS_MORE = "Fill in the required fields to create this sub-ticket.";

export async function addRelationAction(ticketId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { result, children } = await askingAboutChildren(user, {
      ticketIds: [ticketId],
      input: values,
      verb: (tx, input) => addRelation.within(tx, user, ticketId, input),
    });
    const notice =
      peek(values, "kind") === "duplicates"
        ? `#${ticketId} has been marked as a duplicate.`
        : "Relation has been added.";
    return withClosedChildren({ notice, undo: undoFor(result) }, children);
  });
}

export async function removeRelationAction(relationId: number): ActionResult {
  return act(async (user) => {
    const removal = await removeRelation(user, relationId);
    const reopened = removal.reopened ? ", and the ticket has been reopened" : "";
    return { notice: `Relation has been removed${reopened}.`, undo: undoFor(removal) };
  });
}

function undoFor({ entryId }: { entryId?: number }): Undoable | undefined {
  return entryId ? { type: "batch", id: entryId } : undefined;
}
