import { foldLabel } from "@/lib/platform/text/names";
import {
  FIELD_PREFIX,
  type Filter,
  type Term,
  isBuiltIn,
  isText,
  parseQuery,
  printQuery,
} from "./syntax";

// The edits that the list's tabs and filter menus make to a query.

export const TABS = ["open", "closed", "all"] as const;

export type Tab = (typeof TABS)[number];

/**
 * Parses a query without knowing the custom fields, apart from the one that `filter` may name. Quoted
 * words after any other name stay together, so that printing does not disturb them.
 */
export function parseToEdit(query: string, filter = ""): Term[] {
  return parseQuery(
    query,
    (name, _values, source) =>
      isSameFilter(name, filter) || (/\s/.test(source) && source.split('"').length % 2 === 1),
  );
}

/** Takes a plain `is:open` or `is:closed` out of a query. */
export function splitTab(terms: Term[]): { tab: Tab; rest: Term[] } {
  for (const term of terms) {
    if (!isChoice(term, "is")) continue;
    const named = [...new Set(term.values.map(foldLabel))].sort().join();
    const tab = named === "closed,open" ? "all" : TABS.slice(0, 2).find((name) => name === named);
    if (tab) return { tab, rest: terms.filter((other) => other !== term) };
  }
  return { tab: "all", rest: terms };
}

export function withTab(query: string, tab: Tab): string {
  const { rest } = splitTab(parseToEdit(query));
  // "All" cannot be an empty query, which in a project means its open tickets.
  if (tab === "all" && rest.length > 0) return printQuery(rest);
  const values = tab === "all" ? ["open", "closed"] : [tab];
  return printQuery([{ negated: false, filter: "is", values }, ...rest]);
}

export function chosenValues(query: string, filter: string): string[] {
  return parseToEdit(query, filter).flatMap((term) => (isChoice(term, filter) ? term.values : []));
}

/** Adds a value to a filter, or takes it out. A second value means "either"; `sort:` takes one. */
export function toggleValue(query: string, filter: string, value: string): string {
  const terms = parseToEdit(query, filter);
  const choices = terms.filter((term) => isChoice(term, filter));
  const differs = (other: string): boolean => foldLabel(other) !== foldLabel(value);

  if (!choices.every((term) => term.values.every(differs))) {
    for (const term of choices) term.values = term.values.filter(differs);
  } else if (choices[0]) {
    choices[0].values = filter === "sort" ? [value] : [...choices[0].values, value];
  } else {
    terms.push({ negated: false, filter, values: [value] });
  }

  const edited = printQuery(terms.filter((term) => isText(term) || term.values.length > 0));
  // Choosing a state switches to "All", since a closed state finds nothing under "Open", and vice
  // versa.
  return filter === "state" || !edited ? withTab(edited, "all") : edited;
}

/** The query with one value of a filter, in place of those that it had chosen. */
export function withOnly(query: string, filter: string, value: string): string {
  const others = parseToEdit(query, filter).filter((term) => !isChoice(term, filter));
  return toggleValue(printQuery(others), filter, value);
}

/** Whether a query can leave a ticket out. An order and the tab "All" cannot. */
export function narrowsTickets(query: string): boolean {
  const { tab, rest } = splitTab(parseToEdit(query));
  return tab !== "all" || rest.some((term) => !isChoice(term, "sort"));
}

function isChoice(term: Term, filter: string): term is Filter {
  return !isText(term) && isSameFilter(term.filter, filter) && !term.negated;
}

function isSameFilter(typed: string, filter: string): boolean {
  return typed === filter || (!isBuiltIn(filter) && typed === FIELD_PREFIX + filter);
}
