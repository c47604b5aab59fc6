import type { Id } from "@/lib/input/ids";
import { mutation } from "@/lib/mutation";
import { topicRestorableBy } from "@/lib/permissions";
import { topicJournal } from "./journal";
import { lockTopic } from "./records";

/** Those who may not restore a deleted topic do not see it either, so finding it is the check. */
export const restoreTopic = mutation(async (tx, actor, topicId: Id) => {
  const topic = await lockTopic(tx, topicId, topicRestorableBy(actor));
  await tx.journal.update(topicJournal, topic.id, { deletedAt: null });
  return { id: topic.id };
});
