import { type SQL, sql } from "drizzle-orm";
import { posts, topics } from "@/db/schema";
import type { Viewer } from "./viewer";
import { inProjectOf } from "./visibility";

// Conditions on `topics`. A grant on one ticket shows none of them.

export function topicVisibleTo(viewer: Viewer): SQL {
  return sql`(${topics.deletedAt} is null and ${inProjectOf(topics.projectId, viewer)})`;
}

/** The topic is in the trash, and the viewer may restore it. */
export function topicRestorableBy(viewer: Viewer): SQL {
  return sql`(${topics.deletedAt} is not null and ${topicDeletableBy(viewer)})`;
}

/** Project admins may delete a topic. Its author may too, as long as nobody else has a post in it. */
export function topicDeletableBy(viewer: Viewer): SQL {
  const unanswered = sql`not exists (select from ${posts} where ${posts.topicId} = ${topics.id}
    and ${posts.deletedAt} is null and ${posts.authorId} is distinct from ${topics.authorId})`;
  return sql`coalesce(${inProjectOf(topics.projectId, viewer, "manage")}
    or (${inProjectOf(topics.projectId, viewer)} and ${topics.authorId} = ${viewer.id} and ${unanswered}), false)`;
}
