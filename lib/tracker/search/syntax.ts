import { cleanLine } from "@/lib/platform/text/clean";
import { TICKET_FIELDS, type TicketField } from "@/lib/tracker/fields/built-in";
import type { Field } from "@/lib/tracker/fields/field";

// The syntax of the query language, without its translation to SQL. The browser loads this file
// too.

export const MAX_QUERY = 1000;

type FieldFilterName = NonNullable<Exclude<TicketField, { kind: "checkbox" }>["search"]>["name"];

/** The filters that belong to no field. */
const OTHER_FILTERS = {
  is: "Open, closed, cancelled or confidential",
  author: "Was filed by",
  watcher: "Is watched by you",
  project: "Is in this project",
  no: "Lacks something",
  has: "Has something",
  created: "Was filed on, before or after",
  updated: "Last changed on, before or after",
  was: "Was ever in this state",
  "changed-by": "Was changed or commented on by",
  sort: "The order of the results",
};

export type OtherFilterName = keyof typeof OTHER_FILTERS;

export type FilterName = FieldFilterName | OtherFilterName;

/** The fields that have a filter, by its name. A checkbox has none: it is a value of `is:`. */
export const FILTERED_FIELDS = Object.fromEntries(
  TICKET_FIELDS.flatMap((field) =>
    field.search && field.kind !== "checkbox" ? [[field.search.name, field]] : [],
  ),
) as Record<FieldFilterName, Field>;

/** Every filter's name, with what the search box says about it. */
export const FILTERS = {
  ...Object.fromEntries(
    Object.entries(FILTERED_FIELDS).map(([name, { search }]) => [name, search!.help]),
  ),
  ...OTHER_FILTERS,
} as Record<FilterName, string>;

/** The filters that claim every term with their name, and so are also suggested for a misspelt one. */
export const STRICT_FILTERS = [
  ...Object.entries(FILTERED_FIELDS).flatMap(([name, { search }]) => (search!.strict ? name : [])),
  ...Object.keys(OTHER_FILTERS),
];

export interface Text {
  negated: boolean;
  text: string;
  quoted: boolean;
}

export interface Filter {
  negated: boolean;
  /** A `FilterName`, or the name of a filter that admins have added. */
  filter: string;
  /** A ticket has to match only one of the values. */
  values: string[];
}

export type Term = Text | Filter;

// Within quotes, two quotes stand for one. A quote that is never closed runs to the end.
const QUOTED = `"(?:[^"]|"")*"?`;
const VALUE = `${QUOTED}|[^\\s,"][^\\s,]*`;
const BEFORE_A_DATE = `(?=:"?[<>=*.]*(?:[12]\\d{3}\\b|[+-]\\d+[dw]\\b|today|tomorrow|yesterday))`;
const NAME = Object.keys(FILTERS)
  .map((name) => (STRICT_FILTERS.includes(name) ? name : name + BEFORE_A_DATE))
  .join("|");
const LIST = `,*(?<list>(?:${VALUE})(?:,+(?:${VALUE}))*),*`;
const TERM = `(?<minus>-(?=[^\\s-]))?(?:(?<name>${NAME}):${LIST}|(?<text>${QUOTED}|\\S+))`;

/** `field.severity` means the custom field, even if something built in is called `severity`. */
export const FIELD_PREFIX = "field.";

/** The filter for a ticket's type. It claims only the name of a type, so `type:error` can be text. */
export const TYPE = "type";

/** The filter for a ticket's requester. It claims its terms only where there may be requesters. */
export const REQUESTER = "requester";

/** Like the type's, these filters claim only the values that they can take. */
export const PLANNING_FILTERS = ["milestone", "estimate", "parent"] as const;

export type PlanningFilter = (typeof PLANNING_FILTERS)[number];

export function isPlanningFilter(name: string): name is PlanningFilter {
  return PLANNING_FILTERS.some((one) => one === name);
}

/** Whether a custom field with this key has to go by `field.key`. */
export function isBuiltIn(name: string): boolean {
  return name === TYPE || name === REQUESTER || isPlanningFilter(name) || isFilterName(name);
}

/** The pattern of any filter's name. */
export const ANY_NAME = "(?:field\\.)?[a-z][\\w-]*";

/** Whether a name that is not built in, in lower case, is a filter when it has these values. */
export type Claims = (name: string, values: string[], source: string) => boolean;

/** Never fails: whatever is not a known filter with a value is parsed as text. */
export function parseQuery(query: string, claims?: Claims): Term[] {
  const line = plainQuotes(cleanLine(query));
  const [next, added] = [new RegExp(TERM, "gi"), new RegExp(`(${ANY_NAME}):${LIST}`, "iy")];
  const terms: Term[] = [];
  for (let match; (match = next.exec(line));) {
    const { minus, name, list, text } = match.groups!;
    const negated = Boolean(minus);
    if (!text) {
      terms.push({ negated, filter: name!.toLowerCase(), values: valuesIn(list!) });
      continue;
    }
    added.lastIndex = next.lastIndex - text.length;
    const [source, key, given] = added.exec(line) ?? [];
    if (source && claims?.(key!.toLowerCase(), valuesIn(given!), source)) {
      terms.push({ negated, filter: key!.toLowerCase(), values: valuesIn(given!) });
      next.lastIndex = added.lastIndex;
    } else {
      terms.push({ negated, text: unquote(text), quoted: text.startsWith('"') });
    }
  }
  return terms;
}

function valuesIn(list: string): string[] {
  return list.match(new RegExp(VALUE, "g"))!.map(unquote);
}

export function printQuery(terms: Term[]): string {
  return terms.map((term) => (term.negated ? "-" : "") + printTerm(term)).join(" ");
}

/** Prints a filter, such as `tag:ui` or `tag:"Iteration 1"`. */
export function filterFor(filter: string, ...values: string[]): string {
  return `${filter}:${values.map(printValue).join(",")}`;
}

export function printValue(value: string): string {
  return /^[^\s,"“”„]+$/.test(value) ? value : quote(value);
}

export function unquote(text: string): string {
  return text.startsWith('"') ? text.slice(1).replace(/""?/g, (run) => run.slice(1)) : text;
}

/** Replaces curly quotes, which phone keyboards insert, with straight ones. */
export function plainQuotes(text: string): string {
  return text.replace(/[“”„]/g, '"');
}

export function isFilterName(name: string): name is FilterName {
  return Object.hasOwn(FILTERS, name);
}

export function isText(term: Term): term is Text {
  return "text" in term;
}

/** The number in a `#12`. */
export function ticketNumberIn(term: Term): string | undefined {
  return isText(term) && !term.quoted ? /^#(\d+)$/.exec(term.text)?.[1] : undefined;
}

function printTerm(term: Term): string {
  if (!isText(term)) return filterFor(term.filter, ...term.values);
  return term.quoted ? quote(term.text) : term.text;
}

function quote(text: string): string {
  return `"${plainQuotes(text).replaceAll('"', '""')}"`;
}
