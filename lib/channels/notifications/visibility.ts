import { type SQL, and, eq, or, sql } from "drizzle-orm";
import type { PgSelect } from "drizzle-orm/pg-core";
import { comments, notifications, posts, tickets, topics } from "@/db/schema";
import {
  type Viewer,
  commentVisibleOnTicket,
  historyHiddenUpTo,
  RECORD_RULES,
  evaluateOn,
  ticketVisibleTo,
  topicVisibleTo,
} from "@/lib/core/permissions";

/** The id of a notification's comment or post, if the viewer can see it. */
export const visibleMessageId = sql<number | null>`coalesce(${comments.id}, ${posts.id})`;

/**
 * Narrows a query on `notifications` to the viewer's own that they may see today, and joins their
 * threads and messages. A notification disappears with its message, unless the same action also
 * changed the state or the assignee.
 */
export function onlyVisible<Query extends PgSelect>(
  query: Query,
  viewer: Viewer,
  where: SQL | undefined,
): Query {
  const { userId, ticketId, topicId, commentId, postId, changed } = notifications;
  const hasContent = sql`(coalesce(${commentId}, ${postId}) is null or ${visibleMessageId} is not null or ${changed})`;
  const seesThread = or(ticketVisibleTo(viewer), topicVisibleTo(viewer));
  const inSight = sql`${notifications.entryId} > ${historyHiddenUpTo(viewer)}`;
  query
    .leftJoin(tickets, eq(tickets.id, ticketId))
    .leftJoin(comments, and(eq(comments.id, commentId), commentVisibleOnTicket(viewer), inSight))
    .leftJoin(topics, eq(topics.id, topicId))
    .leftJoin(posts, sql`${posts.id} = ${postId} and ${posts.deletedAt} is null`)
    .where(
      and(sql`${userId} = ${viewer.id}`, hasContent, seesThread, seesLinkedTicket(viewer), where),
    );
  return query;
}

/** A condition on `notifications`: one that is about a linked ticket disappears with that ticket. */
export function seesLinkedTicket(viewer: Viewer): SQL {
  const { linkedTicketId } = notifications;
  const visible = evaluateOn(RECORD_RULES.ticket, linkedTicketId, ticketVisibleTo(viewer));
  return sql`(${linkedTicketId} is null or ${visible} is true)`;
}
