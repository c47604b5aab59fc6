import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  date,
  index,
  integer,
  numeric,
  pgEnum,
  pgTable,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { id, moment, timestamps, version } from "./columns";
import { milestones } from "./milestones";
import { projects } from "./projects";
import { states } from "./states";
import { ticketTypes } from "./types";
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
    /**
     * Recognizes a repeated import: a digest of the project's id and the ticket's old key or its
     * row.
     */
    importMark: uuid(),
    /**
     * The digest of the old key, if `importMark` was made from the ticket's number in a Ticketee
     * export.
     */
    importKeyMark: uuid(),
    /** The ticket's key in the tracker that it was imported from, such as "PROJ-12" or "#12". */
    oldKey: text(),
    /** The name of an author or an imported assignee who has no account here. */
    authorName: text(),
    assigneeName: text(),
    /**
     * The ticket's place in the order by hand, highest first. Until it is placed, its id stands in.
     * The value depends on hidden tickets too, so only site admins may be shown it.
     */
    rank: numeric(),
    /**
     * Internal changes leave `version` and `updatedAt` alone, and are counted and dated here. The
     * time is set only while the last change is internal. See `lib/core/permissions/changes.ts`.
     */
    internalVersion: integer().notNull().default(0),
    internalUpdatedAt: moment(),
    typeId: integer().references(() => ticketTypes.id, { onDelete: "set null" }),
    milestoneId: integer().references(() => milestones.id, { onDelete: "set null" }),
    /** In the project's `estimateUnit`. Decimal, so that sums are exact. */
    estimate: numeric({ mode: "number", precision: 9, scale: 2 }),
    /** One of the ticket's `contacts`. Those rows refer to the ticket, so this has no foreign key. */
    requesterId: integer(),
    /** The contact who wrote it. It then has no `authorId`, and `authorName` is their name. */
    contactId: integer(),
  },
  (ticket) => [
    // Covers the tabs, the type and the visibility rule, so a list is paged and counted from the index alone.
    index("tickets_list")
      .on(
        ticket.projectId,
        ticket.id,
        ticket.stateId,
        ticket.confidential,
        ticket.authorId,
        ticket.assigneeId,
        ticket.typeId,
      )
      .where(sql`${ticket.deletedAt} is null`),
    // Like `tickets_list`, but ordered by state, for counts and for the board's columns.
    index("tickets_column")
      .on(
        ticket.projectId,
        ticket.stateId,
        ticket.updatedAt,
        ticket.id,
        ticket.confidential,
        ticket.authorId,
        ticket.assigneeId,
        ticket.typeId,
      )
      .where(sql`${ticket.deletedAt} is null`),
    index("tickets_column_rank")
      .on(ticket.projectId, ticket.stateId, sql`coalesce(${ticket.rank}, ${ticket.id})`, ticket.id)
      .where(sql`${ticket.deletedAt} is null`),
    index("tickets_trash")
      .on(ticket.projectId, ticket.deletedAt)
      .where(sql`${ticket.deletedAt} is not null`),
    index().on(ticket.stateId, ticket.id),
    // These two cover the queries of My work, so that its counts do not read the table.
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
    // Covers the new, unassigned tickets that My work shows to project admins.
    index("tickets_unassigned")
      .on(
        ticket.stateId,
        ticket.id,
        ticket.projectId,
        ticket.confidential,
        ticket.authorId,
        ticket.assigneeId,
      )
      .where(
        sql`${ticket.deletedAt} is null and ${ticket.assigneeId} is null and ${ticket.assigneeName} is null`,
      ),
    index().on(ticket.authorId, ticket.id),
    // A person filter lists the names without an account from these, without reading the tickets.
    index("tickets_author_name")
      .on(ticket.authorName, ticket.projectId)
      .where(sql`${ticket.authorName} is not null`),
    // Without the outsiders, who may be far more, and whom the filter looks for only as a last resort.
    index("tickets_imported_author_name")
      .on(ticket.authorName, ticket.projectId)
      .where(sql`${ticket.authorName} is not null and ${ticket.contactId} is null`),
    index("tickets_assignee_name")
      .on(ticket.assigneeName, ticket.projectId)
      .where(sql`${ticket.assigneeName} is not null`),
    // An index for each of the other orders that a search can ask for.
    index().on(ticket.createdAt, ticket.id),
    index().on(ticket.updatedAt, ticket.id),
    index("tickets_internal_change")
      .on(ticket.internalUpdatedAt, ticket.id, ticket.projectId, ticket.stateId)
      .where(sql`${ticket.internalUpdatedAt} is not null`),
    index().on(ticket.priority, ticket.id),
    index().on(ticket.startOn, ticket.id),
    index("tickets_rank").on(sql`coalesce(${ticket.rank}, ${ticket.id})`, ticket.id),
    index("tickets_type")
      .on(ticket.typeId, ticket.id)
      .where(sql`${ticket.typeId} is not null`),
    // Covers the visibility rule and a milestone's progress.
    index("tickets_milestone")
      .on(
        ticket.milestoneId,
        ticket.id,
        ticket.stateId,
        ticket.projectId,
        ticket.confidential,
        ticket.authorId,
        ticket.assigneeId,
        ticket.estimate,
        ticket.deletedAt,
      )
      .where(sql`${ticket.milestoneId} is not null`),
    index("tickets_estimate")
      .on(ticket.estimate, ticket.id)
      .where(sql`${ticket.estimate} is not null`),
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
