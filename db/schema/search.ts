import { sql } from "drizzle-orm";
import { boolean, customType, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, timestamps } from "./columns";
import { comments } from "./comments";
import { projects } from "./projects";
import { tickets } from "./tickets";
import { users } from "./users";

const tsvector = customType<{ data: string }>({ dataType: () => "tsvector" });

/** The search index: a row for each title, description and comment. `reindex` can rebuild it. */
export const searchTexts = pgTable(
  "search_texts",
  {
    ticketId: integer()
      .notNull()
      .references(() => tickets.id, { onDelete: "cascade" }),
    commentId: integer().references(() => comments.id, { onDelete: "cascade" }),
    isTitle: boolean().notNull(),
    /** The prefixes of the text's words, without positions. */
    keys: tsvector().notNull(),
    /** All the text's words in order, to check a phrase against. */
    words: text().notNull(),
  },
  (row) => [
    index("search_texts_ticket").on(row.ticketId, row.isTitle),
    index("search_texts_comment")
      .on(row.commentId)
      .where(sql`${row.commentId} is not null`),
    index("search_texts_keys").using("gin", row.keys),
    index("search_texts_title_keys")
      .using("gin", row.keys)
      .where(sql`${row.isTitle}`),
  ],
);

export const savedSearches = pgTable(
  "saved_searches",
  {
    id: id(),
    userId: integer()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    /** Null for a search across all projects. */
    projectId: integer().references(() => projects.id, { onDelete: "cascade" }),
    name: text().notNull(),
    search: text().notNull(),
    ...timestamps(),
  },
  (saved) => [index().on(saved.userId)],
);
