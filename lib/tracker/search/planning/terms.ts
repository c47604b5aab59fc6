import { tickets } from "@/db/schema";
import { foldCase } from "@/lib/platform/text/fold";
import { numberCondition } from "../custom/numbers";
import type { Scope } from "../scope";
import { FIELD_PREFIX, type PlanningFilter, REQUESTER, type Term, isText } from "../syntax";
import { TICKET_NUMBER } from "./filters";
import { type SearchMilestone, milestonesNamed } from "./milestones";
import { HAS_WORDS, IS_WORDS } from "./words";

/** Whether a term is this filter. The first release searched for `parent:div` and the like as text. */
export function planningClaims(
  name: PlanningFilter,
  values: string[],
  milestones: SearchMilestone[],
): boolean {
  if (name === "milestone")
    return values.some((one) => milestonesNamed(one, milestones).length > 0);
  if (name === "estimate") return values.some((one) => numberCondition(tickets.estimate, one));
  return values.some((one) => TICKET_NUMBER.test(one));
}

/**
 * The names of planning that mean a custom field here. A team that has its own field "estimate" keeps
 * its searches until it starts to use the built-in one.
 */
export async function yieldedNames(scope: Scope): Promise<string[]> {
  const { fields } = await scope.definitions();
  const clashing = [...HAS_WORDS, ...IS_WORDS].filter(([name]) =>
    fields.some(({ key }) => key === name),
  );
  if (clashing.length === 0) return [];
  const usage = await scope.usage();
  return clashing.flatMap(([name, { part }]) => (usage[part] ? [] : name));
}

/** Whether a term has a value that may mean a custom field instead, as in `no:estimate`. */
export function mayYieldValue(term: Term): boolean {
  return keysIn(term).some((key) => HAS_WORDS.has(key) || IS_WORDS.has(key) || key === REQUESTER);
}

/** The term with the custom field's full name in place of each of these names. */
export function withFullNames(term: Term, names: string[]): Term {
  if (isText(term)) return term;
  if (names.includes(term.filter)) return { ...term, filter: FIELD_PREFIX + term.filter };
  const keys = keysIn(term);
  const values = term.values.map((value, index) =>
    names.includes(keys[index]!) ? FIELD_PREFIX + value : value,
  );
  return { ...term, values };
}

function keysIn(term: Term): string[] {
  if (isText(term) || !["is", "has", "no", "sort"].includes(term.filter)) return [];
  return term.values.map((value) => foldCase(value).replace(/-(asc|desc)$/, ""));
}
