import { type MessageView, listMessages } from "@/lib/messages/queries";
import type { Actor } from "@/lib/permissions";
import { COMMENT } from "./kind";

export function listComments(actor: Actor, ticketId: number): Promise<MessageView[]> {
  return listMessages(actor, COMMENT, ticketId);
}
