import type { Actor } from "@/lib/core/permissions";
import { type MessageView, listMessages } from "@/lib/tracker/messages/queries";
import { COMMENT } from "./kind";

export function listComments(actor: Actor, ticketId: number): Promise<MessageView[]> {
  return listMessages(actor, COMMENT, ticketId);
}
