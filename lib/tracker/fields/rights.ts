import type { Action, Rights } from "@/lib/core/permissions";
import type { Field } from "./field";

interface Guarded {
  confidential?: boolean;
}

/** The rights needed to set a field on a new ticket, or to change it on this one. */
export function rightsNeeded(
  { rights }: Field,
  step: "create" | "change",
  ticket: Guarded,
): Action[] {
  return [...rights[step], ...(ticket.confidential ? rights.confidential : [])];
}

/** Whether a page should offer the field for editing. The verb checks again. */
export function maySet(
  rights: Rights,
  field: Field,
  step: "create" | "change",
  ticket: Guarded,
): boolean {
  return rightsNeeded(field, step, ticket).every((action) => rights.has(action));
}
