import { sql } from "drizzle-orm";
import { boolean, check, date, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { formerNames, id, moment, timestamps } from "./columns";
import { projects } from "./projects";

/** A release or a sprint of one project. */
export const milestones = pgTable(
  "milestones",
  {
    id: id(),
    projectId: integer()
      .notNull()
      .references(() => projects.id, { onDelete: "cascade" }),
    name: text().notNull(),
    formerNames: formerNames(),
    description: text().notNull().default(""),
    startOn: date({ mode: "string" }),
    dueOn: date({ mode: "string" }),
    closed: boolean().notNull().default(false),
    /** When it was last closed. Null while it is open. */
    closedAt: moment(),
    deletedAt: moment(),
    ...timestamps(),
  },
  (milestone) => [
    index().on(milestone.projectId),
    check("milestones_start_not_after_due", sql`${milestone.startOn} <= ${milestone.dueOn}`),
  ],
);

export type Milestone = typeof milestones.$inferSelect;
