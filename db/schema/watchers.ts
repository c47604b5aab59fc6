import { bigint, boolean, index, integer, pgTable, primaryKey, unique } from "drizzle-orm/pg-core";
import { id } from "./columns";
import { projects } from "./projects";
import { tickets } from "./tickets";
import { users } from "./users";

// A row gives no access: whoever reads these tables applies the visibility rule as well.
// `since` is the first journal entry that the watcher hears of, however late the queue runs.

export const ticketWatchers = pgTable(
  "ticket_watchers",
  {
    ticketId: integer()
      .notNull()
      .references(() => tickets.id, { onDelete: "cascade" }),
    userId: integer()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    /** Taking part in a ticket never turns a false back to true. */
    watching: boolean().notNull().default(true),
    id: integer().generatedByDefaultAsIdentity().unique(),
    since: bigint({ mode: "number" }).notNull().default(0),
  },
  (watcher) => [
    primaryKey({ columns: [watcher.ticketId, watcher.userId] }),
    index().on(watcher.userId, watcher.ticketId),
  ],
);

export const projectWatchers = pgTable(
  "project_watchers",
  {
    id: id(),
    projectId: integer()
      .notNull()
      .references(() => projects.id, { onDelete: "cascade" }),
    userId: integer()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    since: bigint({ mode: "number" }).notNull().default(0),
  },
  (watcher) => [unique().on(watcher.projectId, watcher.userId)],
);
