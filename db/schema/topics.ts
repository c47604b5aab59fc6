import { sql } from "drizzle-orm";
import { index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { createdAt, id, moment, timestamps } from "./columns";
import { projects } from "./projects";
import { tickets } from "./tickets";
import { users } from "./users";

export const topics = pgTable(
  "topics",
  {
    id: id(),
    projectId: integer()
      .notNull()
      .references(() => projects.id),
    authorId: integer().references(() => users.id),
    /**
     * Orders the list: the time of the last post outside the trash, or else of the topic's
     * creation.
     */
    lastPostAt: createdAt(),
    deletedAt: moment(),
    ...timestamps(),
    subject: text().notNull(),
  },
  (topic) => [
    index().on(topic.projectId, topic.lastPostAt, topic.id),
    index("topics_trash")
      .on(topic.deletedAt)
      .where(sql`${topic.deletedAt} is not null`),
  ],
);

export const posts = pgTable(
  "posts",
  {
    id: id(),
    topicId: integer()
      .notNull()
      .references(() => topics.id),
    authorId: integer().references(() => users.id),
    deletedAt: moment(),
    ...timestamps(),
    text: text().notNull(),
  },
  (post) => [
    index().on(post.topicId, post.id),
    index("posts_trash")
      .on(post.deletedAt)
      .where(sql`${post.deletedAt} is not null`),
  ],
);

/** Records that a ticket was made from a topic. Purging either one deletes the link. */
export const topicLinks = pgTable(
  "topic_links",
  {
    id: id(),
    topicId: integer()
      .notNull()
      .references(() => topics.id, { onDelete: "cascade" }),
    ticketId: integer()
      .notNull()
      .unique()
      .references(() => tickets.id, { onDelete: "cascade" }),
  },
  (link) => [index().on(link.topicId)],
);

export type Topic = typeof topics.$inferSelect;
