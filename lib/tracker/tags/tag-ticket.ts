import type { Id } from "@/lib/input/ids";
import { parse } from "@/lib/input/parse";
import { type Verb, mutation } from "@/lib/mutation";
import { authorize } from "@/lib/permissions";
import { lockVisibleTicket } from "@/lib/tickets/records";
import { tagsInput } from "./input";
import { changeTags } from "./on-ticket";

// Both leave the ticket's other tags alone, so neither can undo what someone else did meanwhile.

export const addTags = tagging("add");
export const removeTags = tagging("remove");

function tagging(change: "add" | "remove"): Verb<[ticketId: Id, input: unknown], void> {
  return mutation(async (tx, actor, ticketId: Id, input: unknown) => {
    const ticket = await lockVisibleTicket(tx, actor, ticketId);
    const rights = await authorize(tx, actor, "tag", ticket);
    await changeTags(tx, rights, ticket, { [change]: parse(tagsInput, input).tags });
  });
}
