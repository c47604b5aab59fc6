import { and, eq } from "drizzle-orm";
import { topics } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { owns, topicDeletableBy } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { topicJournal } from "./journal";
import { lockVisibleTopic } from "./records";

export const deleteTopic = mutation(async (tx, actor, topicId: Id) => {
  const topic = await lockVisibleTopic(tx, actor, topicId);
  // This is checked after taking the lock, so that a reply that has just arrived counts.
  if ((await tx.$count(topics, and(eq(topics.id, topic.id), topicDeletableBy(actor)))) === 0) {
    throw new Forbidden(
      owns(actor, topic.authorId)
        ? "Someone else has replied, so only a project admin can delete this topic."
        : "You can only delete your own topics.",
    );
  }
  await tx.journal.update(topicJournal, topic.id, { deletedAt: new Date() });
  return { id: topic.id, projectId: topic.projectId };
});
