import { cleanLine } from "@/lib/platform/text/clean";

// The query language, apart from what it means. The browser loads this too.

export const MAX_QUERY = 1000;

export const FILTERS = {
  tag: "Has this tag",
  state: "Is in this state",
  is: "Open, closed or confidential",
  assignee: "Is assigned to",
  author: "Was filed by",
  watcher: "Is watched by you",
  priority: "Has this priority",
  project: "Is in this project",
  no: "Lacks something",
  has: "Has something",
  created: "Was filed on, before or after",
  updated: "Last changed on, before or after",
  due: "Is due on, before or after",
  was: "Was ever in this state",
  "changed-by": "Was changed or commented on by",
  sort: "The order of the results",
} as const;

export type FilterName = keyof typeof FILTERS;

export interface Text {
  negated: boolean;
  text: string;
  quoted: boolean;
}

export interface Filter {
  negated: boolean;
  filter: FilterName;
  /** Any one of them is enough. */
  values: string[];
}

export type Term = Text | Filter;

// Within quotes, two quotes stand for one. A quote that is never closed runs to the end.
const QUOTED = `"(?:[^"]|"")*"?`;
const VALUE = `${QUOTED}|[^\\s,"][^\\s,]*`;
const NAME = Object.keys(FILTERS).join("|");
const TERM = new RegExp(
  `(?<minus>-(?=[^\\s-]))?(?:(?<name>${NAME}):,*(?<list>(?:${VALUE})(?:,+(?:${VALUE}))*),*|(?<text>${QUOTED}|\\S+))`,
  "gi",
);

/** Takes any string. Whatever is not a known filter with a value is text. */
export function parseQuery(query: string): Term[] {
  return [...plainQuotes(cleanLine(query)).matchAll(TERM)].map(({ groups }) => {
    const { minus, name, list, text } = groups!;
    const negated = Boolean(minus);
    if (text) return { negated, text: unquote(text), quoted: text.startsWith('"') };
    const values = list!.match(new RegExp(VALUE, "g"))!.map(unquote);
    return { negated, filter: name!.toLowerCase() as FilterName, values };
  });
}

export function printQuery(terms: Term[]): string {
  return terms.map((term) => (term.negated ? "-" : "") + printTerm(term)).join(" ");
}

/** `tag:ui`, `tag:"Iteration 1"`. */
export function filterFor(filter: FilterName, ...values: string[]): string {
  return `${filter}:${values.map(printValue).join(",")}`;
}

export function printValue(value: string): string {
  return /^[^\s,"“”„]+$/.test(value) ? value : quote(value);
}

export function unquote(text: string): string {
  return text.startsWith('"') ? text.slice(1).replace(/""?/g, (run) => run.slice(1)) : text;
}

/** Phones type curly quotes. */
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
