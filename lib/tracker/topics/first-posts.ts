import { and, eq, inArray } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { posts, topics } from "@/db/schema";
import { type Actor, RECORD_RULES } from "@/lib/core/permissions";

/** Returns each topic's first visible post, keyed by topic id. It serves as the topic's text. */
export async function firstPostsOf(
  actor: Actor,
  topicIds: number[],
  database: Database = db(),
): Promise<Map<number, { id: number; text: string }>> {
  const rows = await database
    .selectDistinctOn([posts.topicId], { topicId: posts.topicId, id: posts.id, text: posts.text })
    .from(posts)
    .innerJoin(topics, eq(topics.id, posts.topicId))
    .where(and(inArray(posts.topicId, topicIds), RECORD_RULES.post.visibleTo(actor)))
    .orderBy(posts.topicId, posts.id);
  return new Map(rows.map(({ topicId, ...post }) => [topicId, post]));
}
