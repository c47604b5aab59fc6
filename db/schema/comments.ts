import { sql } from "drizzle-orm";
import { bigint, boolean, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, moment, timestamps } from "./columns";
import { tickets } from "./tickets";
import { users } from "./users";

export const comments = pgTable(
  "comments",
  {
    id: id(),
    ticketId: integer()
      .notNull()
      .references(() => tickets.id),
    authorId: integer().references(() => users.id),
    deletedAt: moment(),
    ...timestamps(),
    text: text().notNull(),
    importedAt: moment(),
    importerId: integer().references(() => users.id),
    /** The name of an imported author who has no account here. */
    authorName: text(),
    /** An internal note, which only holders of `view internal` know of. */
    internal: boolean().notNull().default(false),
    /**
     * Set when an internal note is made public: the id of the last journal entry before that. The
     * comment's history up to there stays internal.
     */
    publishedAfter: bigint({ mode: "number" }),
    /** The contact who wrote it. It then has no `authorId`, and `authorName` is their name. */
    contactId: integer(),
  },
  (comment) => [
    index().on(comment.ticketId, comment.id),
    index("comments_internal")
      .on(comment.ticketId)
      .where(sql`${comment.internal}`),
  ],
);

export type Comment = typeof comments.$inferSelect;
