import type { Database } from "@/db/client";
import { type Rights, requireRight } from "@/lib/core/permissions";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { type Field, inputName } from "@/lib/tracker/fields/field";
import { PLANNING_FIELDS } from "@/lib/tracker/fields/planning-fields";
import { missingRights } from "@/lib/tracker/fields/rights";
import { canBeAssigned, checkPerson } from "./records";

// The checks that creating and updating a ticket share. `values` is keyed by input name.

type Values = Record<string, unknown>;

/** Refuses unless the actor may set each of these fields. */
export function requireFieldRights(
  rights: Rights,
  step: "create" | "change",
  fields: Field[],
  ticket: { confidential?: boolean },
): void {
  for (const action of fields.flatMap((field) => missingRights(rights, field, step, ticket))) {
    requireRight(rights, action);
  }
}

/** The fields that `values` mentions, including those that it clears. */
export function fieldsIn(values: Values): Field[] {
  return [...TICKET_FIELDS, ...PLANNING_FIELDS].filter(
    (field) => values[inputName(field)] !== undefined,
  );
}

/** The fields to which `values` gives a value. */
export function fieldsFilledIn(values: Values): Field[] {
  return fieldsIn(values).filter((field) => values[inputName(field)] !== null);
}

/** Refuses a person who cannot see the project, or whom the actor may not choose there. */
export async function checkPeople(
  tx: Database,
  rights: Rights,
  step: "create" | "change",
  values: Values,
  ticket: { projectId: number; confidential?: boolean },
): Promise<void> {
  const chosen = fieldsFilledIn(values).filter(({ kind }) => kind === "person");
  requireFieldRights(rights, step, chosen, ticket);
  for (const name of chosen.map(inputName)) {
    await checkPerson(tx, ticket.projectId, name, Number(values[name]));
  }
}

/** Null for each person in `values` who cannot see the project, as a move there leaves them. */
export async function clearOutsiders(
  tx: Database,
  values: Values,
  projectId: number,
): Promise<Record<string, null>> {
  const cleared: Record<string, null> = {};
  for (const field of fieldsFilledIn(values).filter(({ kind }) => kind === "person")) {
    const name = inputName(field);
    if (!(await canBeAssigned(tx, projectId, Number(values[name])))) cleared[name] = null;
  }
  return cleared;
}
