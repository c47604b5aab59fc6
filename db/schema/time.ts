import { sql } from "drizzle-orm";
import { check, date, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, moment, timestamps } from "./columns";
import { tickets } from "./tickets";
import { users } from "./users";

/** Time that one person spent on a ticket on one day. */
export const timeEntries = pgTable(
  "time_entries",
  {
    id: id(),
    ticketId: integer()
      .notNull()
      .references(() => tickets.id, { onDelete: "cascade" }),
    userId: integer().references(() => users.id),
    minutes: integer().notNull(),
    spentOn: date({ mode: "string" }).notNull(),
    deletedAt: moment(),
    ...timestamps(),
    note: text().notNull().default(""),
    /** The name of an imported person who has no account here. */
    userName: text(),
  },
  (entry) => [
    index().on(entry.ticketId, entry.spentOn),
    index().on(entry.userId, entry.spentOn),
    index().on(entry.spentOn, entry.id),
    check("time_entries_positive", sql`${entry.minutes} > 0`),
  ],
);

export type TimeEntry = typeof timeEntries.$inferSelect;
