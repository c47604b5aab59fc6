import { index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, moment, timestamps } from "./columns";
import { projects } from "./projects";

/** A text that a project's team puts into its comments. */
export const savedReplies = pgTable(
  "saved_replies",
  {
    id: id(),
    projectId: integer()
      .notNull()
      .references(() => projects.id, { onDelete: "cascade" }),
    name: text().notNull(),
    /** Markdown, with placeholders such as `{{requester.name}}`. */
    text: text().notNull(),
    deletedAt: moment(),
    ...timestamps(),
  },
  (reply) => [index().on(reply.projectId)],
);

export type SavedReply = typeof savedReplies.$inferSelect;
