import type { FieldErrors } from "@/lib/platform/errors";

// Translates field names from the code's (`dueOn`) to the API's (`due_on`), for input, errors and
// journal lines alike.

/** Maps a field's name in the code to its name in the API, where more than the case differs. */
export type Renames = Record<string, string>;

/**
 * Version 2's renames, by record type. Some are for journal lines, which name a reference without
 * its "Id": `project` for `projectId`.
 */
export const RENAMES: Record<string, Renames> = {
  project: { name: "title" },
  ticket: { project: "projectId", milestone: "milestoneId" },
  departure: { project: "projectId" },
  field: { defaultValue: "default" },
  grant: { user: "userId", group: "groupId" },
  state: { isDefault: "default" },
  user: { passwordHash: "password" },
  workflow: { defaultState: "defaultStateId" },
};

export function apiName(field: string, renames: Renames = {}): string {
  // A path such as `fields.severity` ends in a key that an admin chose.
  if (field.includes(".")) return field;
  return renamed(field, renames).replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function renamed(field: string, renames: Renames = {}): string {
  return Object.hasOwn(renames, field) ? renames[field]! : field;
}

export function renameErrorFields(
  fields: FieldErrors,
  rename: (field: string) => string,
): FieldErrors {
  return Object.fromEntries(
    Object.entries(fields).map(([field, problems]) => [rename(field), problems]),
  );
}
