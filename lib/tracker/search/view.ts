import { excerpt } from "@/lib/platform/text/clean";
import { humanize } from "@/lib/platform/text/humanize";
import { LISTED_FIELDS, TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import type { Field } from "@/lib/tracker/fields/field";
import { labelBeside } from "@/lib/tracker/fields/text";
import { type ListView, TREE } from "./address";
import type { Definitions } from "./custom/definitions";
import { distinctFields, fullName, keyIn } from "./custom/names";
import {
  FIELD_PREFIX,
  PLANNING_FILTERS,
  type PlanningFilter,
  TYPE,
  isPlanningFilter,
} from "./syntax";

// What a list can be grouped by, and its columns: each by its name in the address, with its label.

/** A field goes by its filter's name. */
export function viewName(field: Field): string {
  return field.search?.name ?? field.key;
}

/** Free text has no filter, and would give each ticket a group of its own. */
export const GROUPED_FIELDS: Field[] = TICKET_FIELDS.filter((field) => field.search);

const NOT_FIELDS = {
  author: "Author",
  project: "Project",
  created: "Created",
  updated: "Last change",
};

export type OtherGroupName = keyof typeof NOT_FIELDS;

export const GROUPS = new Map([
  ...GROUPED_FIELDS.map((field) => [viewName(field), labelBeside(field)] as const),
  ...Object.entries(NOT_FIELDS),
]);

export const COLUMNS = new Map([
  ...LISTED_FIELDS.filter(({ place }) => place === "panel").map(
    (field) => [viewName(field), field.label] as const,
  ),
  ...Object.entries({ comments: "Comments", ...NOT_FIELDS }),
]);

/** Every row has its number and title, so this name alone asks for nothing else. */
const TITLE = "title";

/** The type, a part of planning or a custom field. Each is a column, and can be grouped by. */
export interface AddedColumn {
  /** A custom field's is `field.key`, which no later built-in column can take. */
  name: string;
  label: string;
  /** Whether it is shown by default. */
  listed: boolean;
}

export const PLANNING_COLUMNS = PLANNING_FILTERS.map((name) => ({
  name,
  label: humanize(name),
  listed: true,
}));

/** `inUse` names the parts of planning that the list is known to have, beyond what `definitions` say. */
export function addedColumns(definitions: Definitions, inUse: string[] = []): AddedColumn[] {
  const used: Record<PlanningFilter, boolean> = {
    milestone: definitions.hasMilestones,
    estimate: definitions.usesEstimates,
    parent: false,
  };
  const listed = new Set(definitions.fields.filter((field) => field.listed).map(fullName));
  return [
    ...(definitions.types.length > 0 ? [{ name: TYPE, label: "Type", listed: true }] : []),
    ...PLANNING_COLUMNS.filter(({ name }) => used[name] || inUse.includes(name)),
    ...distinctFields(definitions).map((field) => ({
      name: fullName(field),
      label: field.name,
      listed: listed.has(fullName(field)),
    })),
  ];
}

/** The keys of the custom fields among a checked view's columns. Without columns, the listed ones show. */
export function keysInColumns(columns: string | undefined): string[] | undefined {
  if (!columns) return undefined;
  return namesIn(columns).flatMap((name) => (name.startsWith(FIELD_PREFIX) ? keyIn(name)! : []));
}

interface ListKind {
  added?: AddedColumn[];
  /** Whether the list can hold tickets of several projects. */
  withProject: boolean;
  /** Whether it is sorted or grouped by the last change. */
  byLastChange?: boolean;
}

/** The columns that a list shows. One that is ordered by the last change always shows that time. */
export function shownColumns(columns: string | undefined, list: ListKind): string[] {
  const all = columnNames(list.added);
  const named = namesIn(columns).filter(
    (name) =>
      all.includes(name) ||
      name === TITLE ||
      name.startsWith(FIELD_PREFIX) ||
      isPlanningFilter(name),
  );
  return all.filter((name) => {
    if (name === "project" && !list.withProject) return false;
    if (name === "updated" && list.byLastChange) return true;
    if (named.length > 0) return named.includes(name);
    if (!COLUMNS.has(name)) return list.added!.some((one) => one.name === name && one.listed);
    return name === "created" ? !list.byLastChange : name !== "author" && name !== "updated";
  });
}

/** The value of `columns` for these, which is undefined if they are the default. */
export function printColumns(shown: string[], list: ListKind): string | undefined {
  const printed =
    columnNames(list.added)
      .filter((name) => shown.includes(name))
      .join() || TITLE;
  return printed === shownColumns(undefined, list).join() ? undefined : printed;
}

/**
 * The view without the names that do not exist, and a sentence about each part that had one. A custom
 * field's bare key becomes its full name.
 */
export function checkView(
  { group, columns, layout }: ListView,
  added: AddedColumn[] = [],
): { view: ListView; problems: ListView } {
  const known = (name: string, builtIn: Map<string, string>): string | undefined => {
    if (builtIn.has(name)) return name;
    if (isPlanningFilter(name)) {
      // As in a query, a custom field keeps its bare key until the built-in one is used.
      const has = (wanted: string): boolean => added.some((one) => one.name === wanted);
      return !has(name) && has(FIELD_PREFIX + name) ? FIELD_PREFIX + name : name;
    }
    const isTaken = GROUPS.has(name) || COLUMNS.has(name) || name === TITLE;
    const key = isTaken ? undefined : keyIn(name);
    return added.find((one) => one.name === (key ? FIELD_PREFIX + key : name))?.name;
  };
  const column = (name: string): string | undefined =>
    name === TITLE ? name : known(name, COLUMNS);
  const problem = (name: string, builtIn: Map<string, string>): string => {
    const choices = [...builtIn.keys(), ...added.slice(0, MAX_NAMED).map((one) => one.name)];
    const others = added.length > MAX_NAMED ? " or another field" : "";
    return `cannot be "${excerpt(name, 30)}": choose from ${choices.join(", ")}${others}`;
  };

  const asked = group?.toLowerCase();
  const groupName = asked ? known(asked, GROUPS) : undefined;
  const unknownColumn = namesIn(columns).find((name) => !column(name));
  const asksForTree = layout?.toLowerCase() === TREE;
  return {
    view: {
      group: groupName,
      layout: asksForTree && !groupName ? TREE : undefined,
      columns:
        [...new Set(namesIn(columns).flatMap((name) => column(name) ?? []))].join() || undefined,
    },
    problems: {
      ...(asked && !groupName && { group: problem(asked, GROUPS) }),
      ...(unknownColumn && { columns: problem(unknownColumn, COLUMNS) }),
      ...(layout &&
        !asksForTree && { layout: `cannot be "${excerpt(layout, 30)}": the only one is ${TREE}` }),
      ...(asksForTree && groupName && { layout: "cannot be a tree while the list is grouped" }),
    },
  };
}

const MAX_NAMED = 10;

function columnNames(added: AddedColumn[] = []): string[] {
  return [...COLUMNS.keys(), ...added.map(({ name }) => name)];
}

function namesIn(columns = ""): string[] {
  return [...new Set(columns.toLowerCase().match(/[^\s,]+/g))];
}
