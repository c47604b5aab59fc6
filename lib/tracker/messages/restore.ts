import { type Verb, mutation } from "@/lib/core/mutation";
import { RECORD_RULES } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import type { MessageKind } from "./kind";
import { lockMessage } from "./records";

/** Those who may not restore a deleted message do not see it either, so finding it is the check. */
export function restoreMessage(kind: MessageKind): Verb<[id: Id], { id: number }> {
  return mutation(async (tx, actor, messageId) => {
    const restorable = RECORD_RULES[kind.type].restorableBy(actor);
    const { message, threadId } = await lockMessage(tx, actor, kind, messageId, restorable);
    await tx.journal.update(kind.journal, message.id, { deletedAt: null });
    await kind.thread.afterMessagesChange?.(tx, threadId);
    return { id: message.id };
  });
}
