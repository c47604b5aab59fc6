import { bigint, index, integer, numeric, pgTable, primaryKey } from "drizzle-orm/pg-core";
import { moment } from "./columns";
import { milestones } from "./milestones";
import { tickets } from "./tickets";

const estimate = () => numeric({ mode: "number", precision: 9, scale: 2 });

/**
 * An index of the journal by milestone: a row for each entry at which a ticket joined a milestone, left
 * it, or changed its state or estimate while in it. A ticket in the trash has left. The rows are the same
 * for every reader, and `recordSteps` can make them again from the journal.
 */
export const milestoneSteps = pgTable(
  "milestone_steps",
  {
    entryId: bigint({ mode: "number" }).notNull(),
    /** The entry's time. A trigger keeps it so when the demo backdates the entry. */
    at: moment().notNull(),
    milestoneId: integer()
      .notNull()
      .references(() => milestones.id, { onDelete: "cascade" }),
    ticketId: integer()
      .notNull()
      .references(() => tickets.id, { onDelete: "cascade" }),
    /** Null if the ticket joined. States may be deleted, so these have no foreign keys. */
    oldStateId: integer(),
    /** Null if the ticket left. */
    newStateId: integer(),
    oldEstimate: estimate(),
    newEstimate: estimate(),
  },
  (step) => [
    primaryKey({ columns: [step.ticketId, step.entryId, step.milestoneId] }),
    // Holds every column, so that a milestone's history is one scan of the index alone.
    index("milestone_steps_history").on(
      step.milestoneId,
      step.ticketId,
      step.entryId,
      step.at,
      step.oldStateId,
      step.newStateId,
      step.oldEstimate,
      step.newEstimate,
    ),
  ],
);
