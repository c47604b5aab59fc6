import { type SQL, and, desc, eq, isNull } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Topic, posts, topics } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, type Thing, topicVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { topicJournal } from "./journal";

/** Every change to a topic or its posts takes this lock first, which serializes them. */
export function lockVisibleTopic(tx: Database, actor: Actor, topicId: Id): Promise<Topic> {
  return lockTopic(tx, topicId, topicVisibleTo(actor));
}

export async function lockTopic(tx: Database, topicId: Id, rule: SQL): Promise<Topic> {
  const where = and(eq(topics.id, toId(topicId)), rule);
  const [topic] = await tx.select().from(topics).where(where).for("no key update");
  if (!topic) throw new NotFound("topic");
  return topic;
}

/**
 * Rights on a topic are the rights on its project. Never pass the topic itself to a permission
 * check, which would mistake it for a ticket.
 */
export function projectOf(topic: { projectId: number }): Thing {
  return { id: topic.projectId };
}

/** A condition on `posts`: in this topic, and not in the trash. */
export function livePostsOf(topicId: number | typeof topics.id): SQL {
  return and(eq(posts.topicId, topicId), isNull(posts.deletedAt))!;
}

/** Updates a locked topic's `lastPostAt`, which orders the list of topics. */
export async function updateLastPostAt(tx: Tx, topicId: number): Promise<void> {
  const [last] = await tx
    .select({ post: posts.createdAt, topic: topics.createdAt })
    .from(topics)
    .leftJoin(posts, livePostsOf(topicId))
    .where(eq(topics.id, topicId))
    .orderBy(desc(posts.id))
    .limit(1);
  await tx.journal.update(topicJournal, topicId, { lastPostAt: last!.post ?? last!.topic });
}
