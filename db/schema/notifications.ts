import { sql } from "drizzle-orm";
import { bigint, boolean, index, integer, pgTable, unique } from "drizzle-orm/pg-core";
import { createdAt, moment } from "./columns";
import { tickets } from "./tickets";
import { topics } from "./topics";
import { users } from "./users";

/**
 * Notifies one person of one journal entry. The text is read from the entry when it is shown or
 * sent.
 */
export const notifications = pgTable(
  "notifications",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    entryId: bigint({ mode: "number" }).notNull(),
    userId: integer()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    /** Either this or `topicId` is set. */
    ticketId: integer().references(() => tickets.id, { onDelete: "cascade" }),
    topicId: integer().references(() => topics.id, { onDelete: "cascade" }),
    /**
     * Not a foreign key, because a notification of other changes outlives the purge of its comment.
     */
    commentId: integer(),
    postId: integer(),
    /**
     * Set if it is only about a link to this other ticket, or about that ticket's closing as the last
     * blocker. It is shown only while its recipient sees that ticket.
     */
    linkedTicketId: integer().references(() => tickets.id, { onDelete: "cascade" }),
    /**
     * Whether the entry changed the state or the assignee, which is worth showing without the
     * comment.
     */
    changed: boolean().notNull(),
    mentioned: boolean().notNull(),
    readAt: moment(),
    createdAt: createdAt(),
  },
  (notification) => [
    // The entry that closes a blocker can be news on each ticket that it blocked.
    unique("notifications_once")
      .on(notification.userId, notification.entryId, notification.ticketId)
      .nullsNotDistinct(),
    index("notifications_linked")
      .on(notification.linkedTicketId)
      .where(sql`${notification.linkedTicketId} is not null`),
    index("notifications_unread")
      .on(notification.userId, notification.ticketId)
      .where(sql`${notification.readAt} is null`),
    index().on(notification.ticketId),
    index("notifications_topic")
      .on(notification.topicId, notification.userId)
      .where(sql`${notification.topicId} is not null`),
    index().on(notification.createdAt),
  ],
);

export type Notification = typeof notifications.$inferSelect;
