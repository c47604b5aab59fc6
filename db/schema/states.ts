import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  integer,
  jsonb,
  pgEnum,
  pgTable,
  text,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import { id, timestamps } from "./columns";
import { projects } from "./projects";

export const stateCategory = pgEnum("state_category", ["todo", "active", "done", "cancelled"]);

export const states = pgTable(
  "states",
  {
    id: id(),
    name: text().notNull(),
    color: text().notNull(),
    /** The place among the site's states. A project's own are ordered by its workflow alone. */
    position: integer().notNull(),
    /** Follows from the category. */
    closed: boolean().notNull().default(false),
    /** Whether new tickets start here, in the projects that have not chosen their states. */
    isDefault: boolean().notNull().default(false),
    ...timestamps(),
    category: stateCategory().notNull().default("todo"),
    /** Null for the site's states, which every project may use. */
    projectId: integer().references(() => projects.id, { onDelete: "cascade" }),
    /** True for a project's own state that it uses while it follows the site. Otherwise null. */
    besideSite: boolean(),
  },
  (state) => [
    uniqueIndex("states_name_unique")
      .on(sql`lower(${state.name})`)
      .where(sql`${state.projectId} is null`),
    uniqueIndex("states_own_name_unique").on(state.projectId, sql`lower(${state.name})`),
    uniqueIndex("states_one_default")
      .on(state.isDefault)
      .where(sql`${state.isDefault}`),
    check(
      "states_closed_by_category",
      sql`${state.closed} = (${state.category} in ('done', 'cancelled'))`,
    ),
    check("states_default_is_shared", sql`not ${state.isDefault} or ${state.projectId} is null`),
  ],
);

/**
 * An allowed change of state, stored as the API has it. Null means any. An id stays when its state,
 * type or group is deleted, so that a deletion never allows more.
 */
export type Transition = {
  from_state_ids: number[] | null;
  to_state_id: number;
  /** A null among them stands for the tickets without a type. */
  type_ids: (number | null)[] | null;
  /** It is enough to be one of these. */
  by: { rights: string[]; group_ids: number[]; author: boolean; assignee: boolean } | null;
};

/** A project without a row, or with null `stateIds`, follows the site's states, order and default. */
export const workflows = pgTable(
  "workflows",
  {
    /** The project's id. */
    id: integer()
      .primaryKey()
      .references(() => projects.id, { onDelete: "cascade" }),
    /** The states that the project has chosen, in its order. */
    stateIds: integer().array(),
    defaultStateId: integer().references(() => states.id),
    /** The only changes of state that are allowed. Without any, all are. */
    transitions: jsonb().$type<Transition[]>().notNull().default([]),
  },
  (workflow) => [
    check(
      "workflows_default_is_chosen",
      sql`coalesce(${workflow.defaultStateId} = any(${workflow.stateIds}), ${workflow.stateIds} is null and ${workflow.defaultStateId} is null)`,
    ),
  ],
);

export type State = typeof states.$inferSelect;

export type WorkflowRow = typeof workflows.$inferSelect;
