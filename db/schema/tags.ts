import { index, integer, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import { id, timestamps } from "./columns";
import { projects } from "./projects";
import { tickets } from "./tickets";

export const tags = pgTable(
  "tags",
  {
    id: id(),
    projectId: integer()
      .notNull()
      .references(() => projects.id, { onDelete: "cascade" }),
    name: text().notNull(),
    /** The name with its case folded. `lower(name)` would depend on the server's locale. */
    key: text().notNull(),
    color: text().notNull(),
    ...timestamps(),
  },
  (tag) => [uniqueIndex("tags_name_unique").on(tag.projectId, tag.key)],
);

export const ticketTags = pgTable(
  "ticket_tags",
  {
    ticketId: integer()
      .notNull()
      .references(() => tickets.id, { onDelete: "cascade" }),
    tagId: integer()
      .notNull()
      .references(() => tags.id, { onDelete: "cascade" }),
  },
  (link) => [
    primaryKey({ columns: [link.ticketId, link.tagId] }),
    index().on(link.tagId, link.ticketId),
  ],
);

export type Tag = typeof tags.$inferSelect;
