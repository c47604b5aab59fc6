import type { Actor } from "@/lib/core/permissions";
import { cleanLine } from "@/lib/platform/text/clean";
import { foldName } from "@/lib/platform/text/names";
import { addedFilters } from "./custom/names";
import { MAX_SUGGESTIONS, type Suggestion } from "./filter";
import { ruleNamed } from "./filters";
import { orderNames } from "./orders";
import { scopeOf } from "./scope";
import { REQUESTER } from "./syntax";

export type { Suggestion };

/** A filter's values that contain `typed`, of those that the actor may know. Prefix matches come first. */
export async function suggestValues(
  actor: Actor,
  { filter, typed, projectId }: { filter: string; typed: string; projectId?: number },
): Promise<Suggestion[]> {
  const wanted = foldName(cleanLine(typed));
  const scope = scopeOf(actor, projectId);
  const all =
    filter === "sort"
      ? orderNames(await scope.definitions())
      : ((await (await ruleNamed(filter, scope))?.suggest(scope, cleanLine(typed))) ?? []);
  const rank = ({ name }: Suggestion): number => Math.min(foldName(name).indexOf(wanted), 1);
  return all
    .map((value): Suggestion => (typeof value === "string" ? { name: value } : value))
    .filter((value) => rank(value) >= 0)
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MAX_SUGGESTIONS)
    .map(({ name, color, hint }) => ({ name, color, hint }));
}

/** The names of the filters that are offered only where they are used, each with a hint. */
export async function suggestFilters(actor: Actor, projectId?: number): Promise<Suggestion[]> {
  const scope = scopeOf(actor, projectId);
  const definitions = await scope.definitions();
  const filters = addedFilters(definitions);
  return [
    ...filters.map(({ name, label }) => ({ name, hint: label })),
    ...(definitions.hasDesk ? [{ name: REQUESTER, hint: "Was asked for by" }] : []),
    ...((await scope.usage()).parents ? [{ name: "parent", hint: "Is a sub-ticket of" }] : []),
  ];
}
