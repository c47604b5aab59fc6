import { mutation } from "@/lib/core/mutation";
import { topicRestorableBy } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { topicJournal } from "./journal";
import { lockTopic } from "./records";

/**
 * Only those who may restore a deleted topic can find it, so no further authorization is needed.
 */
export const restoreTopic = mutation(async (tx, actor, topicId: Id) => {
  const topic = await lockTopic(tx, topicId, topicRestorableBy(actor));
  await tx.journal.update(topicJournal, topic.id, { deletedAt: null });
  return { id: topic.id };
});
