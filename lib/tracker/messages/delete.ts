import { type Verb, mutation } from "@/lib/core/mutation";
import { mayModerate, rightsOn } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import type { MessageKind } from "./kind";
import { lockMessage } from "./records";

export function deleteMessage(kind: MessageKind): Verb<[id: Id], { id: number }> {
  return mutation(async (tx, actor, messageId) => {
    const { message, threadId, thing } = await lockMessage(tx, actor, kind, messageId);
    if (!mayModerate(actor, await rightsOn(tx, actor, thing), message.authorId)) {
      throw new Forbidden(`You can only delete your own ${kind.type}s.`);
    }
    await tx.journal.update(kind.journal, message.id, { deletedAt: new Date() });
    await kind.thread.afterMessagesChange?.(tx, threadId);
    return { id: message.id };
  });
}
