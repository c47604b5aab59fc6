import { sql } from "drizzle-orm";
import { bigint, boolean, index, integer, jsonb, pgTable, text, unique } from "drizzle-orm/pg-core";
import { createdAt, id, moment, timestamps } from "./columns";
import { projects } from "./projects";
import { type Ticket, tickets } from "./tickets";

export type Side = "team" | "requester";
export type TargetName = "answer" | "close";
export type TargetStatus = "running" | "paused" | "met" | "missed";

const seconds = () => bigint({ mode: "number" });

/**
 * The clock of a help desk's ticket, under the ticket's id. It follows from public events alone. The
 * team's own tickets have a row too, because who was in the team cannot be worked out again later.
 */
export const requests = pgTable(
  "requests",
  {
    id: integer()
      .primaryKey()
      .references(() => tickets.id, { onDelete: "cascade" }),
    projectId: integer().notNull(),
    openedAt: moment().notNull(),
    openedByTeam: boolean().notNull(),
    /** Whether targets and figures apply: it has a requester, or was opened from outside the team. */
    timed: boolean().notNull().default(false),
    /** Each comment that has been public is in one of these, by its author's rights at the time. */
    teamCommentIds: integer().array().notNull().default([]),
    outsideCommentIds: integer().array().notNull().default([]),
    /**
     * The side that did not have the last public word. Null while the ticket is closed or in the trash,
     * and while nobody outside the team has a part in it.
     */
    waitingFor: text().$type<Side>(),
    /** When the other side last took the word. */
    waitingSince: moment().notNull(),
    answeredAt: moment(),
    closedAt: moment(),
    /** The working time that each took, once it has happened. */
    answerSeconds: seconds(),
    closeSeconds: seconds(),
    /** Null without a target. One that has passed is still "running" while the team's time counts. */
    answerStatus: text().$type<TargetStatus>(),
    closeStatus: text().$type<TargetStatus>(),
    /** Each is set only while its target is running. */
    answerDueAt: moment(),
    closeDueAt: moment(),
    dueAt: moment().generatedAlwaysAs(sql`least(answer_due_at, close_due_at)`),
    /** Each is set only while its warning is still to be sent. */
    answerWarnAt: moment(),
    closeWarnAt: moment(),
    warnAt: moment().generatedAlwaysAs(sql`least(answer_warn_at, close_warn_at)`),
  },
  (request) => [
    index("requests_waiting")
      .on(request.waitingFor, request.projectId, request.waitingSince, request.id)
      .where(sql`${request.waitingFor} is not null`),
    index("requests_due")
      .on(request.projectId, request.dueAt, request.id)
      .where(sql`${request.dueAt} is not null`),
    index("requests_warn")
      .on(request.warnAt)
      .where(sql`${request.warnAt} is not null`),
    index("requests_opened")
      .on(request.projectId, request.openedAt)
      .where(sql`${request.timed}`),
  ],
);

type Weekday = "monday" | "tuesday" | "wednesday" | "thursday" | "friday" | "saturday" | "sunday";

/** A project's working hours and response targets, under its id. The JSON is as the API has it. */
export const deskTargets = pgTable("desk_targets", {
  id: integer()
    .primaryKey()
    .references(() => projects.id, { onDelete: "cascade" }),
  timeZone: text().notNull(),
  hours: jsonb().$type<Record<Weekday, { from: string; to: string }[]>>().notNull(),
  holidays: jsonb().$type<string[]>().notNull(),
  /** In minutes of working time. Null where a priority has no target. */
  answerMinutes: jsonb().$type<Record<Ticket["priority"], number | null>>().notNull(),
  closeMinutes: jsonb().$type<Record<Ticket["priority"], number | null>>().notNull(),
  ...timestamps(),
});

/** The one warning that a ticket's target gets. Notifications name its journal entry. */
export const targetWarnings = pgTable(
  "target_warnings",
  {
    id: id(),
    ticketId: integer()
      .notNull()
      .references(() => tickets.id, { onDelete: "cascade" }),
    target: text().$type<TargetName>().notNull(),
    dueAt: moment().notNull(),
    createdAt: createdAt(),
  },
  (warning) => [unique("target_warnings_once").on(warning.ticketId, warning.target)],
);

export type RequestRow = typeof requests.$inferSelect;

export type DeskTargets = typeof deskTargets.$inferSelect;
