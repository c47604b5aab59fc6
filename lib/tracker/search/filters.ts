import { type SQL, and, eq, gte, inArray, isNotNull, isNull, lt, not, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { tags, ticketTags, ticketWatchers, tickets } from "@/db/schema";
import { ticketHasFiles } from "@/lib/tracker/files/on-ticket";
import { type Viewer, tagVisibleTo, ticketSharedWith } from "@/lib/core/permissions";
import { findTags } from "@/lib/tracker/tags/queries";
import { foldCase } from "@/lib/platform/text/fold";
import { PRIORITIES } from "@/lib/tracker/tickets/priorities";
import { today } from "@/lib/platform/time/format";
import { startOfDay } from "@/lib/platform/time/zones";
import { type Days, parseDays } from "./dates";
import { changedBy, leftState } from "./history";
import { keptNamesCalled } from "./kept-names";
import { peopleCalled } from "./people";
import type { Scope } from "./scope";
import type { FilterName } from "./syntax";

/** What one value of a filter means. */
type Meaning =
  /** `unknown` is set if the actor knows nothing of this name, and has the names that they do know. */
  | { where: SQL; unknown?: { noun: string; names(): Promise<string[]> } }
  /** The filter cannot take this value. */
  | { takes: string | string[] };

type Resolve = (value: string, scope: Scope) => Meaning | Promise<Meaning>;

/** What `has:` and `no:` can ask for. */
export const BELONGINGS: Record<string, (viewer: Viewer) => SQL> = {
  assignee: () => or(isNotNull(tickets.assigneeId), isNotNull(tickets.assigneeName))!,
  tags: () => tagged(sql`true`),
  due: () => isNotNull(tickets.dueOn),
  files: ticketHasFiles,
};

const UNKNOWN_PERSON = { noun: "person", names: async () => ["me"] };

export const KINDS = ["open", "closed", "confidential", "shared"];

/** Each is given its value without case. */
export const MEANINGS: Record<Exclude<FilterName, "sort">, Resolve> = {
  tag,
  state: byState((ids) => inArray(tickets.stateId, ids)),
  is,
  assignee: (value, scope) =>
    value === "none"
      ? { where: and(isNull(tickets.assigneeId), isNull(tickets.assigneeName))! }
      : byPersonOrName("assignee")(value, scope),
  author: byPersonOrName("author"),
  watcher,
  priority(value) {
    const priority = PRIORITIES.find((name) => name === value);
    return priority ? { where: eq(tickets.priority, priority) } : { takes: [...PRIORITIES] };
  },
  project,
  no: byBelonging((where) => not(sql`(${where})`)),
  has: byBelonging((where) => where),
  created: byDay(moments(tickets.createdAt)),
  updated: byDay(moments(tickets.updatedAt)),
  due: byDay(({ from, before }) => [
    from ? gte(tickets.dueOn, from) : undefined,
    before ? lt(tickets.dueOn, before) : undefined,
  ]),
  was: byState((ids) => or(inArray(tickets.stateId, ids), ...ids.map(leftState))!),
  "changed-by": byPerson(changedBy),
};

/** Across projects a name is several tags. A guest finds their ticket by its tags too. */
async function tag(key: string, { actor, projectId }: Scope): Promise<Meaning> {
  const named = await db()
    .select({ id: tags.id, known: tagVisibleTo(actor) })
    .from(tags)
    .where(and(eq(tags.key, key), projectId ? eq(tags.projectId, projectId) : undefined));
  const where = tagged(inArray(ticketTags.tagId, idsOf(named)));
  if (named.some(({ known }) => known)) return { where };
  const names = async (): Promise<string[]> =>
    namesOf(await findTags(actor, { projectId, limit: 500 }));
  return { where, unknown: { noun: "tag", names } };
}

async function is(value: string, scope: Scope): Promise<Meaning> {
  if (!KINDS.includes(value)) return { takes: KINDS };
  if (value === "confidential") return { where: eq(tickets.confidential, true) };
  if (value === "shared") return { where: ticketSharedWith(scope.actor) };
  const states = (await scope.states()).filter(({ closed }) => closed === (value === "closed"));
  return { where: inArray(tickets.stateId, idsOf(states)) };
}

function watcher(value: string, { actor }: Scope): Meaning {
  if (value !== "me" && value !== "@me") return { takes: ["me"] };
  return {
    where: sql`exists (select from ${ticketWatchers} where ${ticketWatchers.ticketId} = ${tickets.id}
      and ${ticketWatchers.userId} = ${actor.id} and ${ticketWatchers.watching})`,
  };
}

async function project(value: string, scope: Scope): Promise<Meaning> {
  const all = await scope.projects();
  const numbered = all.filter(({ id }) => String(id) === value);
  const found = called(value, all);
  return named("project", all, found.length > 0 ? found : numbered, (ids) =>
    inArray(tickets.projectId, ids),
  );
}

function byState(condition: (ids: number[]) => SQL): Resolve {
  return async (value, scope) => {
    const all = await scope.states();
    return named("state", all, called(value, all), condition);
  };
}

function byPerson(condition: (viewer: Viewer, ids: number[]) => SQL): Resolve {
  return async (value, scope) => {
    const { ids, known } = await peopleCalled(value, scope);
    return { where: condition(scope.actor, ids), unknown: known ? undefined : UNKNOWN_PERSON };
  };
}

/** Accounts and imported names alike. A whole name, of either kind, goes before a word of one. */
function byPersonOrName(role: "author" | "assignee"): Resolve {
  return async (value, scope) => {
    const people = await peopleCalled(value, scope);
    const kept = await keptNamesCalled(value, `${role}Name`, scope);
    const ids = kept.exact && !people.exact ? [] : people.ids;
    const names = people.exact && !kept.exact ? [] : kept.names;
    const account = inArray(tickets[`${role}Id`], ids);
    if (names.length > 0) return { where: or(account, inArray(tickets[`${role}Name`], names))! };
    return { where: account, unknown: people.known ? undefined : UNKNOWN_PERSON };
  };
}

function byBelonging(condition: (has: SQL) => SQL): Resolve {
  return (value, { actor }) => {
    const [, has] =
      Object.entries(BELONGINGS).find(([name]) => name === value || name === `${value}s`) ?? [];
    return has ? { where: condition(has(actor)) } : { takes: Object.keys(BELONGINGS) };
  };
}

type Bounds = (days: Days, timeZone: string) => (SQL | undefined)[];

function byDay(bounds: Bounds): Resolve {
  return async (value, scope) => {
    const timeZone = await scope.timeZone();
    const days = parseDays(value, today(Date.now(), timeZone));
    if (!days) return { takes: "a date such as 2026-01-05, >2026-01, <today or -7d..today" };
    return { where: and(...bounds(days, timeZone))! };
  };
}

function moments(column: typeof tickets.createdAt | typeof tickets.updatedAt): Bounds {
  return ({ from, before }, timeZone) => [
    from ? gte(column, startOfDay(from, timeZone)) : undefined,
    before ? lt(column, startOfDay(before, timeZone)) : undefined,
  ];
}

function tagged(condition: SQL): SQL {
  return sql`exists (select from ${ticketTags}
    where ${ticketTags.ticketId} = ${tickets.id} and ${condition})`;
}

type Named = { id: number; name: string };

function named(
  noun: string,
  all: Named[],
  found: Named[],
  condition: (ids: number[]) => SQL,
): Meaning {
  if (found.length > 0) return { where: condition(idsOf(found)) };
  return { where: sql`false`, unknown: { noun, names: async () => namesOf(all) } };
}

function called(value: string, all: Named[]): Named[] {
  return all.filter(({ name }) => foldCase(name) === value);
}

function idsOf(records: { id: number }[]): number[] {
  return records.map(({ id }) => id);
}

function namesOf(records: Named[]): string[] {
  return records.map(({ name }) => name);
}
