import type { Id } from "@/lib/platform/input/ids";
import { mutation } from "@/lib/core/mutation";
import { topicRestorableBy } from "@/lib/core/permissions";
import { topicJournal } from "./journal";
import { lockTopic } from "./records";

/** Those who may not restore a deleted topic do not see it either, so finding it is the check. */
export const restoreTopic = mutation(async (tx, actor, topicId: Id) => {
  const topic = await lockTopic(tx, topicId, topicRestorableBy(actor));
  await tx.journal.update(topicJournal, topic.id, { deletedAt: null });
  return { id: topic.id };
});
