import type { CustomField } from "@/lib/tracker/fields/field";

/** Whether an outsider may fill in a field of the desk's type. A person field would name the team. */
export function isAskedOfOutsiders({ kind, custom }: CustomField): boolean {
  return !custom.internal && kind !== "person";
}
