"use server";

import { NotFound } from "@/lib/errors";
import { deleteMessage } from "@/lib/messages/delete";
import type { MessageKind, MessageType } from "@/lib/messages/kind";
import { messageKind } from "@/lib/messages/kinds";
import { updateMessage } from "@/lib/messages/update";
import { humanize } from "@/lib/text/humanize";
import { act } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

export async function updateMessageAction(
  type: MessageType,
  messageId: number,
  values: unknown,
): ActionResult {
  return act(async (user) => {
    await updateMessage(kindOf(type))(user, messageId, values);
    return { notice: `${humanize(type)} has been updated.` };
  });
}

export async function deleteMessageAction(type: MessageType, messageId: number): ActionResult {
  return act(async (user) => {
    const { id } = await deleteMessage(kindOf(type))(user, messageId);
    return { notice: `${humanize(type)} has been deleted.`, undo: { type, id } };
  });
}

function kindOf(type: unknown): MessageKind {
  const kind = messageKind(type);
  if (!kind) throw new NotFound("item");
  return kind;
}
