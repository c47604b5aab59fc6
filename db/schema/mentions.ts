import { sql } from "drizzle-orm";
import { check, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { moment } from "./columns";
import { comments } from "./comments";
import { tickets } from "./tickets";
import { posts } from "./topics";

/**
 * A row for each ticket that a description, a comment or a post links to. It follows from the texts,
 * deleted ones included, and says nothing of who may see it.
 */
export const ticketMentions = pgTable(
  "ticket_mentions",
  {
    /** Not a foreign key: an import may name a ticket before it writes it. */
    ticketId: integer().notNull(),
    /** Exactly one of these three is set. This one is the ticket whose description it is. */
    descriptionId: integer().references(() => tickets.id, { onDelete: "cascade" }),
    commentId: integer().references(() => comments.id, { onDelete: "cascade" }),
    postId: integer().references(() => posts.id, { onDelete: "cascade" }),
    /** When the ticket, the comment or the post was first written. */
    writtenAt: moment().notNull(),
  },
  (mention) => [
    index("ticket_mentions_ticket").on(mention.ticketId, mention.writtenAt),
    index("ticket_mentions_description")
      .on(mention.descriptionId)
      .where(sql`${mention.descriptionId} is not null`),
    index("ticket_mentions_comment")
      .on(mention.commentId)
      .where(sql`${mention.commentId} is not null`),
    index("ticket_mentions_post")
      .on(mention.postId)
      .where(sql`${mention.postId} is not null`),
    check(
      "ticket_mentions_one_source",
      sql`num_nonnulls(${mention.descriptionId}, ${mention.commentId}, ${mention.postId}) = 1`,
    ),
  ],
);

/** The texts that have yet to be read for mentions: those of each type with an id up to `upTo`. */
export const mentionBacklog = pgTable("mention_backlog", {
  type: text().$type<"ticket" | "comment" | "post">().primaryKey(),
  upTo: integer().notNull(),
});
