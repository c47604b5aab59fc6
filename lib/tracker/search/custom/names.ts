import { FIELD_PREFIX, TYPE, isBuiltIn, isText, parseQuery } from "../syntax";
import type { Definitions, SearchField } from "./definitions";

// A custom field goes by `field.key`, and by its bare key unless something built in has that name.
// Callers look among their own built-in names first, such as the orders or the columns.

/** The fields that a name stands for. The name must be in lower case. */
export function fieldsNamed(name: string, { fields }: Pick<Definitions, "fields">): SearchField[] {
  const key = keyIn(name);
  return fields.filter((field) => field.key === key);
}

/** The key that a name would stand for, if there were such a field. */
export function keyIn(name: string): string | undefined {
  if (name.startsWith(FIELD_PREFIX)) return name.slice(FIELD_PREFIX.length);
  return isBuiltIn(name) ? undefined : name;
}

/** Every name in a query that could stand for a custom field. */
export function namesInQuery(query: string): string[] {
  return parseQuery(query, () => true).flatMap((term) => {
    if (isText(term)) return [];
    if (!["is", "has", "no", "sort"].includes(term.filter)) return term.filter;
    return term.values.map((value) => value.toLowerCase().replace(/-(asc|desc)$/, ""));
  });
}

export function fullName({ key }: Pick<SearchField, "key">): string {
  return FIELD_PREFIX + key;
}

/** The shortest name that means this field, where `taken` are built in too. */
export function shortName(field: SearchField, taken: readonly string[] = []): string {
  const { key } = field;
  return keyIn(key) && !taken.includes(key) ? key : fullName(field);
}

/** One field for each key. */
export function distinctFields({ fields }: Definitions): SearchField[] {
  const seen = new Set<string>();
  return fields.filter((field) => !seen.has(fullName(field)) && seen.add(fullName(field)));
}

/** A filter that admins have added, as the search box and the menus offer it. */
export interface AddedFilter {
  name: string;
  label: string;
  kind: SearchField["kind"] | "type" | "milestone" | "estimate";
}

export function addedFilters(definitions: Definitions): AddedFilter[] {
  return [
    ...(definitions.types.length > 0 ? [{ name: TYPE, label: "Type", kind: "type" as const }] : []),
    ...(definitions.hasMilestones
      ? [{ name: "milestone", label: "Milestone", kind: "milestone" as const }]
      : []),
    ...(definitions.usesEstimates
      ? [{ name: "estimate", label: "Estimate", kind: "estimate" as const }]
      : []),
    ...distinctFields(definitions).map((field) => ({
      name: shortName(field),
      label: field.name,
      kind: field.kind,
    })),
  ];
}
