import { sql } from "drizzle-orm";
import { boolean, customType, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, moment, timestamps } from "./columns";
import { comments } from "./comments";
import { fields } from "./fields";
import { projects } from "./projects";
import { tickets } from "./tickets";
import { posts, topics } from "./topics";
import { users } from "./users";

const tsvector = customType<{ data: string }>({ dataType: () => "tsvector" });

/** The search index: a row for each title, description, comment and custom text. `reindex` can rebuild it. */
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
    /** Set for the value of a custom field. */
    fieldId: integer().references(() => fields.id, { onDelete: "cascade" }),
  },
  (row) => [
    index("search_texts_ticket").on(row.ticketId, row.isTitle),
    index("search_texts_comment")
      .on(row.commentId)
      .where(sql`${row.commentId} is not null`),
    index("search_texts_field")
      .on(row.fieldId)
      .where(sql`${row.fieldId} is not null`),
    index("search_texts_keys").using("gin", row.keys),
    index("search_texts_title_keys")
      .using("gin", row.keys)
      .where(sql`${row.isTitle}`),
    index("search_texts_field_keys")
      .using("gin", row.keys)
      .where(sql`${row.fieldId} is not null`),
  ],
);

/** The `group`, `columns` and `layout` of a list's address. Null is the default. */
const listView = () => ({ group: text(), columns: text(), layout: text() });

/** The same index for discussions: a row for each subject and post. Ticket searches never read it. */
export const topicTexts = pgTable(
  "topic_texts",
  {
    topicId: integer()
      .notNull()
      .references(() => topics.id, { onDelete: "cascade" }),
    postId: integer().references(() => posts.id, { onDelete: "cascade" }),
    isTitle: boolean().notNull(),
    keys: tsvector().notNull(),
    words: text().notNull(),
  },
  (row) => [
    index("topic_texts_topic").on(row.topicId, row.isTitle),
    index("topic_texts_post").on(row.postId),
    index("topic_texts_keys").using("gin", row.keys),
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
    ...listView(),
    ...timestamps(),
  },
  (saved) => [index().on(saved.userId)],
);

/** A search that belongs to a project and to no person, so it stays when whoever shared it leaves. */
export const sharedSearches = pgTable(
  "shared_searches",
  {
    id: id(),
    projectId: integer()
      .notNull()
      .references(() => projects.id, { onDelete: "cascade" }),
    name: text().notNull(),
    search: text().notNull(),
    ...listView(),
    deletedAt: moment(),
    ...timestamps(),
  },
  (shared) => [index().on(shared.projectId)],
);
