import { type SQL, isNotNull } from "drizzle-orm";
import { tickets } from "@/db/schema";
import type { Viewer } from "@/lib/core/permissions";
import { HAS_MILESTONE, hasChildren, hasParent, isBlocked, isBlocking } from "./conditions";
import type { Usage } from "./usage";

// The values that planning adds to `has:`, `no:` and `is:`. Each always works, but is offered only
// where its part is in use.

interface Word {
  part: keyof Usage;
  where(viewer: Viewer): SQL;
  /** Set for another spelling, which is not offered. */
  alias?: true;
}

export type Words = Map<string, Word>;

export const HAS_WORDS: Words = new Map([
  ["milestone", { part: "milestones", where: () => HAS_MILESTONE }],
  ["estimate", { part: "estimates", where: () => isNotNull(tickets.estimate) }],
  ["parent", { part: "parents", where: hasParent }],
  ["sub-tickets", { part: "parents", where: hasChildren }],
  ["sub-ticket", { part: "parents", where: hasChildren, alias: true }],
  ["children", { part: "parents", where: hasChildren, alias: true }],
]);

export const IS_WORDS: Words = new Map([
  ["blocked", { part: "blockers", where: isBlocked }],
  ["blocking", { part: "blockers", where: isBlocking }],
]);

export function wordsInUse(words: Words, usage: Usage): string[] {
  return [...words].flatMap(([name, { part, alias }]) => (usage[part] && !alias ? name : []));
}
