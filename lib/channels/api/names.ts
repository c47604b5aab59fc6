import type { FieldErrors } from "@/lib/platform/errors";

// The code says `dueOn` and the API `due_on`. Input, errors and journal lines are all translated here.

/** From the code's name for a field to the API's, where more than the case differs. */
export type Renames = Record<string, string>;

/** Version 2's, by type of record. A journal line calls the reference `projectId` just `project`. */
export const RENAMES: Record<string, Renames> = {
  project: { name: "title" },
  ticket: { project: "projectId" },
  departure: { project: "projectId" },
  grant: { user: "userId", group: "groupId" },
  state: { isDefault: "default" },
  user: { passwordHash: "password" },
};

export function apiName(field: string, renames: Renames = {}): string {
  return renamed(field, renames).replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function renamed(field: string, renames: Renames = {}): string {
  return Object.hasOwn(renames, field) ? renames[field]! : field;
}

export function withNames(fields: FieldErrors, name: (field: string) => string): FieldErrors {
  return Object.fromEntries(Object.entries(fields).map(([field, all]) => [name(field), all]));
}
