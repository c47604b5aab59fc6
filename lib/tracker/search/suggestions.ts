import type { Actor } from "@/lib/core/permissions";
import { projectNames } from "@/lib/tracker/projects/queries";
import { listStates } from "@/lib/tracker/states/queries";
import { findTags } from "@/lib/tracker/tags/queries";
import { cleanLine } from "@/lib/platform/text/clean";
import { foldAccents } from "@/lib/platform/text/fold";
import { PRIORITIES } from "@/lib/tracker/tickets/priorities";
import { peopleToPick } from "@/lib/accounts/users/queries";
import { BELONGINGS, KINDS } from "./filters";
import { ORDERS } from "./orders";
import type { FilterName } from "./syntax";

export interface Suggestion {
  name: string;
  color?: string;
}

const SHOWN = 30;
const PAST = ["today", "yesterday", ">=-7d", ">=-30d", "<-90d"];

/** The values that a filter can take, of those that the actor may know of, that hold `typed`. */
export async function suggestValues(
  actor: Actor,
  { filter, typed, projectId }: { filter: FilterName; typed: string; projectId?: number },
): Promise<Suggestion[]> {
  const wanted = foldAccents(cleanLine(typed));
  const all =
    filter === "tag"
      ? await findTags(actor, { projectId, typed: cleanLine(typed), limit: SHOWN })
      : await valuesOf(filter, actor, projectId);
  const place = ({ name }: Suggestion): number => Math.min(foldAccents(name).indexOf(wanted), 1);
  return all
    .map((value): Suggestion => (typeof value === "string" ? { name: value } : value))
    .filter((value) => place(value) >= 0)
    .sort((a, b) => place(a) - place(b))
    .slice(0, SHOWN)
    .map(({ name, color }) => ({ name, color }));
}

async function valuesOf(
  filter: Exclude<FilterName, "tag">,
  actor: Actor,
  projectId: number | undefined,
): Promise<(string | Suggestion)[]> {
  switch (filter) {
    case "state":
    case "was":
      return listStates();
    case "assignee":
      return ["me", "none", ...(await people(actor, projectId))];
    case "author":
    case "changed-by":
      return ["me", ...(await people(actor, projectId))];
    case "watcher":
      return ["me"];
    case "project":
      return [...new Set((await projectNames(actor)).map(({ name }) => name))];
    case "is":
      return KINDS;
    case "priority":
      return PRIORITIES.toReversed();
    case "no":
    case "has":
      return Object.keys(BELONGINGS);
    case "created":
    case "updated":
      return PAST;
    case "due":
      return ["<today", "today", "tomorrow", "today..+7d"];
    case "sort":
      return Object.keys(ORDERS);
  }
}

async function people(actor: Actor, projectId: number | undefined): Promise<Set<string>> {
  const known = await peopleToPick(actor, projectId);
  return new Set(known.map(({ name }) => name));
}
