import { foldAccents } from "@/lib/platform/text/fold";
import { FILTERS, type FilterName } from "./syntax";

/** What other trackers call our filters. */
const SYNONYMS: Record<string, FilterName> = {
  label: "tag",
  status: "state",
  assigned: "assignee",
  "assigned-to": "assignee",
  owner: "assignee",
  reporter: "author",
  creator: "author",
  watching: "watcher",
  prio: "priority",
  modified: "updated",
  order: "sort",
};

export function filterMeantBy(name: string): FilterName | undefined {
  const meant = closest(name, [...Object.keys(FILTERS), ...Object.keys(SYNONYMS)]);
  return meant === undefined ? undefined : (SYNONYMS[meant] ?? (meant as FilterName));
}

/** The candidate that is a slip of the finger away, if there is one. */
export function closest(typed: string, candidates: string[]): string | undefined {
  const word = foldAccents(typed);
  const allowed = word.length > 4 ? 2 : 1;
  return candidates
    .filter((candidate) => Math.abs(candidate.length - word.length) <= allowed)
    .map((candidate) => ({ candidate, slips: distance(word, foldAccents(candidate)) }))
    .filter(({ slips }) => slips <= allowed)
    .sort((a, b) => a.slips - b.slips)[0]?.candidate;
}

/** How many letters must be added, dropped, replaced or swapped with their neighbour. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = above[j - 1]! + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, replaced);
      if (swapped) row[j] = Math.min(row[j]!, rows[i - 2]![j - 2]! + 1);
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}
