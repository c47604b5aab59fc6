import { mutation } from "@/lib/core/mutation";
import { authorize, requireRight } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse, peek } from "@/lib/platform/input/parse";
import { addMessage } from "@/lib/tracker/messages/add";
import { closeOpenChildren } from "@/lib/tracker/relations/close-children";
import { lockLinks } from "@/lib/tracker/relations/locks";
import { changeTags } from "@/lib/tracker/tags/on-ticket";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { checkNothingMissed } from "./answers";
import { takeAsAnswer } from "./by-requester";
import { newCommentInput } from "./input";
import { COMMENT } from "./kind";

export const createComment = mutation(async (tx, actor, ticketId: Id, input: unknown) => {
  if (peek(input, "closeChildren") === true) await lockLinks(tx);
  const ticket = await lockVisibleTicket(tx, actor, ticketId);
  const rights = await authorize(tx, actor, "view", ticket);
  const { lastSeenCommentId: lastSeen, ...values } = parse(newCommentInput, input);
  const { stateId, fields, tags, closeChildren, ...message } = values;
  if (message.internal) requireRight(rights, "view internal");
  if (typeof lastSeen === "number") await checkNothingMissed(tx, actor, ticket, lastSeen);

  const comment = await addMessage(tx, actor, COMMENT, ticket.id, message);
  const newState = stateId && stateId !== ticket.stateId ? stateId : undefined;
  if (newState || Object.keys(fields ?? {}).length > 0) {
    await updateTicket.within(tx, actor, ticket.id, { stateId: newState, fields });
  }
  if (!newState && !rights.has("view internal")) await takeAsAnswer(tx, actor, ticket);
  await changeTags(tx, rights, ticket, { add: tags });
  if (closeChildren && stateId) await closeOpenChildren(tx, actor, ticket.id);
  return comment;
});
