import { type SQL, and, count, desc, eq, isNull, or, sql } from "drizzle-orm";
import type { PgSelect } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import { comments, posts, ticketMentions, tickets, topics, users } from "@/db/schema";
import {
  type Actor,
  commentVisibleOnTicket,
  ticketVisibleTo,
  topicVisibleTo,
} from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type Ordered, type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";
import { type Named, userOrName } from "@/lib/tracker/tickets/imported";

/** A text that names a ticket: another ticket's description or comment, or a post in a topic. */
export interface Mention {
  ticket: { id: number; title: string } | null;
  commentId: number | null;
  topic: { id: number; projectId: number; subject: string } | null;
  postId: number | null;
  /** Whether it is an internal note. */
  internal: boolean;
  author: Named | null;
  writtenAt: Date;
}

const { descriptionId, commentId, postId, writtenAt } = ticketMentions;

/** Where a ticket is mentioned, newest first. */
export async function sliceMentions(
  reader: Actor,
  ticketId: Id,
  slice: Slice,
): Promise<Sliced<Mention>> {
  const id = toId(ticketId);
  if ((await db().$count(tickets, and(eq(tickets.id, id), ticketVisibleTo(reader)))) === 0)
    throw new NotFound("ticket");
  return readSlice(slice, mentionsOf(reader, id), async () => {
    const all = db().select({ total: count() }).from(ticketMentions).$dynamic();
    return (await onlyVisible(all, reader, id))[0]!.total;
  });
}

/** The newest mentions of a ticket that the reader has been found to see. */
export async function latestMentions(
  reader: Actor,
  ticketId: number,
  limit: number,
): Promise<Mention[]> {
  return mentionsOf(reader, ticketId).limit(limit).offset(0);
}

function mentionsOf(reader: Actor, ticketId: number): Ordered<Mention> {
  const ofText = (inComment: SQL, inDescription: SQL): SQL =>
    sql`case when ${descriptionId} is null then ${inComment} else ${inDescription} end`;
  const authorId = ofText(
    sql`coalesce(${comments.authorId}, ${posts.authorId})`,
    sql`${tickets.authorId}`,
  );
  const query = db()
    .select({
      ticket: sql<Mention["ticket"]>`case when ${tickets.id} is not null
        then json_build_object('id', ${tickets.id}, 'title', ${tickets.title}) end`,
      commentId,
      topic: sql<Mention["topic"]>`case when ${topics.id} is not null then json_build_object(
        'id', ${topics.id}, 'projectId', ${topics.projectId}, 'subject', ${topics.subject}) end`,
      postId,
      internal: sql<boolean>`${comments.internal} is true`,
      author: sql<Named | null>`${ofText(userOrName(users, comments.authorName), userOrName(users, tickets.authorName))}`,
      writtenAt,
    })
    .from(ticketMentions);
  return onlyVisible(query.$dynamic(), reader, ticketId)
    .leftJoin(users, eq(users.id, authorId))
    .orderBy(desc(writtenAt), desc(commentId), desc(postId), desc(descriptionId));
}

/** Each mention follows the rule of the text that holds it. */
function onlyVisible<Query extends PgSelect>(query: Query, reader: Actor, ticketId: number): Query {
  const onTicket = and(
    ticketVisibleTo(reader),
    or(isNull(commentId), commentVisibleOnTicket(reader)),
  );
  const inTopic = and(topicVisibleTo(reader), isNull(posts.deletedAt));
  query
    .leftJoin(comments, eq(comments.id, commentId))
    .leftJoin(tickets, eq(tickets.id, sql`coalesce(${descriptionId}, ${comments.ticketId})`))
    .leftJoin(posts, eq(posts.id, postId))
    .leftJoin(topics, eq(topics.id, posts.topicId))
    .where(and(eq(ticketMentions.ticketId, ticketId), or(onTicket, inTopic)));
  return query;
}
