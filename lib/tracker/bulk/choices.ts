import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { projects } from "@/db/schema";
import { type Person, peopleToPick } from "@/lib/accounts/users/queries";
import {
  type Action,
  type Actor,
  projectVisibleTo,
  statementForViewer,
} from "@/lib/core/permissions";
import { catalogOf } from "@/lib/tracker/fields/catalog";
import { isCustom } from "@/lib/tracker/fields/field";
import { type OptionalField, optionalFields, withNamesOnce } from "@/lib/tracker/fields/optional";
import { type ProjectName, projectNames } from "@/lib/tracker/projects/queries";
import { type StateSummary, knownStates } from "@/lib/tracker/states/queries";
import { distinctStates } from "@/lib/tracker/workflows/counterpart";

const BULK_ACTIONS = [
  "change states",
  "edit tickets",
  "tag",
  "delete tickets",
  "view confidential",
] as const satisfies Action[];

export interface BulkChoices {
  /** What the actor may do in the project, or in at least one. Each ticket is still checked. */
  actions: Action[];
  states: StateSummary[];
  people: Person[];
  projects: ProjectName[];
  /** The type, the milestone and the estimate, each if there is something to choose. */
  optional: OptionalField[];
  /** Whether there are custom fields. Which of them the selection has is asked when they are wanted. */
  hasFields: boolean;
}

export async function bulkChoices(actor: Actor, projectId?: number): Promise<BulkChoices> {
  const [actions, known, people, destinations, catalog] = await Promise.all([
    bulkActions(actor, projectId),
    knownStates(actor, projectId),
    peopleToPick(actor, projectId),
    projectNames(actor, undefined, "create tickets"),
    catalogOf(db(), actor, projectId),
  ]);
  const states = distinctStates(known, projectId);
  return {
    actions,
    states,
    people,
    projects: destinations.filter(({ id }) => id !== projectId),
    optional: optionalFields(catalog.fields).map((field) => withNamesOnce(field)),
    hasFields: catalog.fields.some(isCustom),
  };
}

export async function bulkActions(actor: Actor, projectId?: number): Promise<Action[]> {
  const [held] = await readActions(actor, { projectId: projectId ?? null });
  const actions = BULK_ACTIONS.filter((_, index) => held!.each[index]);
  // Seeing confidential tickets changes nothing by itself.
  return actions.some((action) => action !== "view confidential") ? actions : [];
}

const readActions = statementForViewer((viewer) => {
  const heldInAnyProject = BULK_ACTIONS.map(
    (action) => sql`exists (select from ${projects}
      where ${projects.id} = coalesce(${sql.placeholder("projectId")}, ${projects.id}) and ${projectVisibleTo(viewer, action)})`,
  );
  return db()
    .select({ each: sql<boolean[]>`each` })
    .from(sql`to_json(array[${sql.join(heldInAnyProject, sql`, `)}]) as each`);
});
