import { type SQL, sql } from "drizzle-orm";
import { states, workflows } from "./schema";

// For a query that left joins one project's row of `workflows` to `states`.

/** The project uses the state. */
export const inWorkflow: SQL<boolean> = sql`coalesce(
  ${states.id} = any(${workflows.stateIds}), 
  ${states.projectId} is null or (${states.besideSite} and ${states.projectId} = ${workflows.id}) is true)`;

/** The project's new tickets start in the state. */
export const isWorkflowDefault: SQL<boolean> = sql`coalesce(
  ${states.id} = ${workflows.defaultStateId}, ${states.isDefault})`;

/** The project's order, followed by the states that it does not use. */
export const workflowOrder: SQL = sql`
  array_position(${workflows.stateIds}, ${states.id}), ${states.position}, ${states.id}`;
