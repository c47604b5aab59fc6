import { type Verb, mutation } from "@/lib/core/mutation";
import { authorize } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";
import { tagsInput } from "./input";
import { changeTags } from "./on-ticket";

// These verbs leave the ticket's other tags alone, so they cannot undo a concurrent change.

export const addTags = tagging("add");
export const removeTags = tagging("remove");

function tagging(change: "add" | "remove"): Verb<[ticketId: Id, input: unknown], void> {
  return mutation(async (tx, actor, ticketId: Id, input: unknown) => {
    const ticket = await lockVisibleTicket(tx, actor, ticketId);
    const rights = await authorize(tx, actor, "tag", ticket);
    await changeTags(tx, rights, ticket, { [change]: parse(tagsInput, input).tags });
  });
}
