import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  date,
  index,
  integer,
  pgEnum,
  pgTable,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { id, moment, timestamps, version } from "./columns";
import { projects } from "./projects";
import { states } from "./states";
import { users } from "./users";

export const priority = pgEnum("priority", ["low", "normal", "high", "urgent"]);

export const tickets = pgTable(
  "tickets",
  {
    id: id(),
    projectId: integer()
      .notNull()
      .references(() => projects.id),
    stateId: integer()
      .notNull()
      .references(() => states.id),
    authorId: integer().references(() => users.id),
    assigneeId: integer().references(() => users.id),
    priority: priority().notNull().default("normal"),
    startOn: date({ mode: "string" }),
    dueOn: date({ mode: "string" }),
    confidential: boolean().notNull().default(false),
    version: version(),
    deletedAt: moment(),
    ...timestamps(),
    title: text().notNull(),
    description: text().notNull().default(""),
    importedAt: moment(),
    importerId: integer().references(() => users.id),
    /** A digest of the project that it was imported into, and its old key or its row. */
    importMark: uuid(),
    /** The mark of its old key, if it came from one of our exports and so is marked by its number. */
    importKeyMark: uuid(),
    /** What the old tracker called it: "PROJ-12" or "#12". */
    oldKey: text(),
    /** An imported author or assignee who has no account here. */
    authorName: text(),
    assigneeName: text(),
  },
  (ticket) => [
    // Holds all that the tabs and the visibility rule ask, so a list is paged and counted from it.
    index("tickets_list")
      .on(
        ticket.projectId,
        ticket.id,
        ticket.stateId,
        ticket.confidential,
        ticket.authorId,
        ticket.assigneeId,
      )
      .where(sql`${ticket.deletedAt} is null`),
    // The same by state, for counts and for the board's columns.
    index("tickets_column")
      .on(
        ticket.projectId,
        ticket.stateId,
        ticket.updatedAt,
        ticket.id,
        ticket.confidential,
        ticket.authorId,
        ticket.assigneeId,
      )
      .where(sql`${ticket.deletedAt} is null`),
    index("tickets_trash")
      .on(ticket.projectId, ticket.deletedAt)
      .where(sql`${ticket.deletedAt} is not null`),
    index().on(ticket.stateId, ticket.id),
    // These two hold all that My work asks, so that it is counted without reading a ticket.
    index("tickets_assigned").on(
      ticket.assigneeId,
      ticket.id,
      ticket.stateId,
      ticket.projectId,
      ticket.confidential,
      ticket.authorId,
      ticket.deletedAt,
    ),
    index("tickets_due").on(
      ticket.dueOn,
      ticket.id,
      ticket.stateId,
      ticket.projectId,
      ticket.confidential,
      ticket.authorId,
      ticket.assigneeId,
      ticket.deletedAt,
    ),
    index().on(ticket.authorId, ticket.id),
    // One for each other order that a search can ask for.
    index().on(ticket.createdAt, ticket.id),
    index().on(ticket.updatedAt, ticket.id),
    index().on(ticket.priority, ticket.id),
    index().on(ticket.startOn, ticket.id),
    check("tickets_start_not_after_due", sql`${ticket.startOn} <= ${ticket.dueOn}`),
    uniqueIndex("tickets_import_mark")
      .on(ticket.importMark)
      .where(sql`${ticket.importMark} is not null`),
    index("tickets_import_key_mark")
      .on(ticket.importKeyMark)
      .where(sql`${ticket.importKeyMark} is not null`),
  ],
);

export type Ticket = typeof tickets.$inferSelect;
