import { Fragment, type ReactNode } from "react";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import type { AddedFilter } from "@/lib/tracker/search/custom/names";
import { isBuiltIn } from "@/lib/tracker/search/syntax";

const SORTABLE = TICKET_FIELDS.flatMap(({ search }) => (search?.sort ? search.name : []));

const EXAMPLES = {
  'export "gift card"': "Words from their beginning, and a phrase",
  "#12": "Goes to that ticket",
  'tag:ui,"Iteration 1"': "Has either tag",
  "-tag:ui -draft": "Without that tag, or that word",
  "state:Open was:Closed": "Is in a state; was ever in it",
  "is:open is:confidential": "Also is:closed, is:done and is:cancelled",
  "assignee:me author:Ada": "By name, or me",
  "changed-by:Ben": "Changed it or commented on it",
  "watcher:me": "You watch it",
  "priority:high project:Shop": "Every filter must hold",
  "no:assignee has:due": "Lacks or has an assignee, tags or a date",
  "due:<today updated:>=-7d": "Before, after, or days from today",
  "created:2026-01..2026-03": "A range of days, months or years",
  "parent:12 is:blocked": "Also no:parent, has:sub-tickets and is:blocking",
  "is:waiting is:late": "In a help desk; also is:unanswered, is:answered and sort:target",
  "requester:Ann": "By name or, for the team, by address; also no:requester",
  "sort:updated": `Also ${["newest", "oldest", ...SORTABLE].join(", ")}`,
};

/** What may follow the name of a filter of each kind, and what that means. */
const BY_KIND: Record<AddedFilter["kind"], [value: string, meaning: string]> = {
  type: ["NAME", "Is of this type; also no:type"],
  milestone: ['"NAME"', "Is in this milestone; also no:milestone"],
  estimate: [">3", "Also 1..5, no:estimate and sort:estimate"],
  select: ["OPTION", "is this option"],
  multi_select: ["OPTION", "includes this option"],
  number: [">10", "is more than 10; also 1..5"],
  date: ["<today", "is before today"],
  checkbox: ["yes", "is ticked"],
  person: ["me", "is you"],
  text: ["WORD", "has this word"],
  long_text: ["WORD", "has this word"],
  url: ["WORD", "has this word"],
};

const MAX_FIELDS = 7;

export function SearchExamples({ added }: { added: AddedFilter[] }): ReactNode {
  return (
    <dl className="grid items-baseline gap-x-6 text-xs sm:grid-cols-[auto_1fr] sm:gap-y-2">
      {[...examplesOf(added), ...Object.entries(EXAMPLES)].map(([example, meaning]) => (
        <Fragment key={example}>
          <dt className="font-mono">{example}</dt>
          <dd className="text-muted max-sm:mb-2">{meaning}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

/** One field of each kind stands for the others. */
function examplesOf(added: AddedFilter[]): [string, string][] {
  const shown = added
    .filter(({ kind }, index) => added.findIndex((other) => other.kind === kind) === index)
    .slice(0, MAX_FIELDS);
  const examples = shown.map(({ name, label, kind }): [string, string] => {
    const [value, meaning] = BY_KIND[kind];
    return [`${name}:${value}`, isBuiltIn(name) ? meaning : `${label} ${meaning}`];
  });
  const name = shown.find((filter) => !isBuiltIn(filter.name))?.name;
  return name ? [...examples, [`no:${name} sort:${name}`, "Every field, by its key"]] : examples;
}
