import { type SQL, gte, inArray, isNotNull, lt, not, or, sql } from "drizzle-orm";
import { ticketWatchers, tickets } from "@/db/schema";
import { type Viewer, inProjectOf, ticketSharedWith } from "@/lib/core/permissions";
import { recordsNamed } from "@/lib/platform/text/names";
import { startOfDay } from "@/lib/platform/time/zones";
import { namesNotes, readsNotes, ticketHasNotes } from "@/lib/tracker/comments/notes";
import { HAS_REQUESTER } from "@/lib/tracker/contacts/conditions";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { ticketHasFiles } from "@/lib/tracker/files/on-ticket";
import { CATEGORIES } from "@/lib/tracker/states/categories";
import { ticketHasTime } from "@/lib/tracker/time/columns";
import type { Definitions } from "./custom/definitions";
import { customFilter } from "./custom/filters";
import { distinctFields, fieldsNamed, shortName } from "./custom/names";
import { typeFilter } from "./custom/types";
import { shownValues } from "./custom/values";
import { requesterFilter } from "./desk/requester";
import { DESK_WORDS, yieldsToField } from "./desk/words";
import { searchParts } from "./field-filters";
import type { FilterRule } from "./filter";
import { changedBy, leftState } from "./history";
import { changedFrom, unchangedFrom } from "./last-change";
import { PLANNING_RULES } from "./planning/filters";
import { HAS_WORDS, IS_WORDS, wordsInUse } from "./planning/words";
import type { Scope } from "./scope";
import {
  FILTERED_FIELDS,
  type FilterName,
  type OtherFilterName,
  REQUESTER,
  TYPE,
  isFilterName,
  isPlanningFilter,
} from "./syntax";
import {
  dayFilter,
  idsOf,
  namesOf,
  personFilter,
  resolveToRecords,
  stateFilter,
  userFilter,
} from "./value-filters";

const fieldParts = TICKET_FIELDS.map(searchParts);
const HAS_CONDITIONS = new Map(fieldParts.flatMap(({ has = {} }) => Object.entries(has)));
const IS_CONDITIONS = new Map(fieldParts.flatMap(({ is = {} }) => Object.entries(is)));

const HAS_VALUES = [...HAS_CONDITIONS.keys(), "files"];
const IS_VALUES = [
  "open",
  "closed",
  ...IS_CONDITIONS.keys(),
  "shared",
  "managed",
  "new",
  ...CATEGORIES,
];

/** The first half is implied by the second, but an index can serve it. */
const IN_DEFAULT_STATE = sql`(${tickets.stateId} = any(array(
    select id from states where is_default union select default_state_id from workflows))
  and ${tickets.stateId} = coalesce(
    (select default_state_id from workflows where id = ${tickets.projectId}),
    (select id from states where is_default)))`;

const OTHER_RULES: Record<Exclude<OtherFilterName, "sort">, FilterRule> = {
  is: {
    async resolve(value, scope) {
      if (IS_WORDS.has(value))
        return { where: IS_WORDS.get(value)!.where(scope.actor), isJoin: true };
      if (!IS_VALUES.includes(value)) {
        const definitions = checkboxes(await scope.definitions());
        if (DESK_WORDS.has(value) && !yieldsToField(value, definitions))
          return { where: DESK_WORDS.get(value)!(scope.actor), isJoin: true };
        const named = fieldsNamed(value, definitions);
        return named.length > 0
          ? { where: shownValues(named, scope.actor).exist(), byValue: true }
          : { takes: await isValues(scope) };
      }
      if (IS_CONDITIONS.has(value)) return { where: IS_CONDITIONS.get(value)! };
      if (value === "shared") return { where: ticketSharedWith(scope.actor) };
      if (value === "managed")
        return { where: inProjectOf(tickets.projectId, scope.actor, "manage") };
      if (value === "new") return { where: IN_DEFAULT_STATE };
      const states = (await scope.states()).filter(
        ({ closed, category }) => value === category || value === (closed ? "closed" : "open"),
      );
      return { where: inArray(tickets.stateId, idsOf(states)) };
    },
    suggest: isValues,
  },
  author: personFilter({ key: "author" }, tickets.contactId),
  watcher: {
    resolve: (value, { actor }) =>
      value === "me" || value === "@me" ? { where: watchedBy(actor) } : { takes: ["me"] },
    suggest: () => ["me"],
  },
  project: {
    async resolve(value, scope) {
      const all = await scope.projects();
      const byName = recordsNamed(value, all);
      const found = byName.length > 0 ? byName : all.filter(({ id }) => String(id) === value);
      return resolveToRecords("project", all, found, (ids) => inArray(tickets.projectId, ids));
    },
    suggest: async (scope) => [...new Set(namesOf(await scope.projects()))],
  },
  no: presenceFilter((present) => not(sql`(${present})`)),
  has: presenceFilter((present) => present),
  created: timeFilter(
    (_, time) => gte(tickets.createdAt, time),
    (_, time) => lt(tickets.createdAt, time),
  ),
  updated: timeFilter(changedFrom, unchangedFrom),
  was: stateFilter((ids) => or(inArray(tickets.stateId, ids), ...ids.map(leftState))!),
  "changed-by": userFilter(changedBy),
};

/** The rule of every filter that narrows a search. */
export const FILTER_RULES = {
  ...Object.fromEntries(
    Object.entries(FILTERED_FIELDS).map(([name, field]) => [name, searchParts(field).filter]),
  ),
  ...OTHER_RULES,
} as Record<Exclude<FilterName, "sort">, FilterRule>;

/** The rule of a built-in filter, of the type or of a custom field, if the actor knows one by this name. */
export async function ruleNamed(name: string, scope: Scope): Promise<FilterRule | undefined> {
  if (isFilterName(name)) return name === "sort" ? undefined : FILTER_RULES[name];
  if (isPlanningFilter(name)) return PLANNING_RULES[name];
  if (name === REQUESTER) return requesterFilter;
  const definitions = await scope.definitions();
  if (name === TYPE) return typeFilter(definitions.types);
  const named = fieldsNamed(name, definitions);
  return named.length > 0 ? customFilter(named, scope) : undefined;
}

/** Only tickets that are watched one by one count, not those of a watched project. */
function watchedBy({ id }: Viewer): SQL {
  return sql`exists (select from ${ticketWatchers} where ${ticketWatchers.ticketId} = ${tickets.id}
    and ${ticketWatchers.userId} = ${id} and ${ticketWatchers.watching})`;
}

/** A plural value may be typed in the singular, as in `has:tag`. */
function presenceFilter(condition: (present: SQL) => SQL): FilterRule {
  return {
    async resolve(value, scope) {
      const { actor, projectId } = scope;
      if (namesNotes(value) && (await readsNotes(actor, projectId)))
        return { where: condition(ticketHasNotes(actor)) };
      const name = HAS_VALUES.find((known) => known === value || known === `${value}s`);
      if (name) return { where: condition(HAS_CONDITIONS.get(name) ?? ticketHasFiles(actor)) };
      if (value === REQUESTER) return { where: condition(HAS_REQUESTER) };
      if (HAS_WORDS.has(value)) return { where: condition(HAS_WORDS.get(value)!.where(actor)) };

      const definitions = await scope.definitions();
      if (value === TYPE && definitions.types.length > 0)
        return { where: condition(isNotNull(tickets.typeId)) };
      const named = fieldsNamed(value, definitions);
      // A custom field may have had this key before there was time to log.
      if (value === "time" && named.length === 0 && (await readsNotes(actor, projectId)))
        return { where: condition(ticketHasTime(actor)) };
      return named.length > 0
        ? { where: condition(shownValues(named, actor).exist()), byValue: true }
        : { takes: await presenceValues(scope) };
    },
    suggest: async (scope) => [
      ...(await presenceValues(scope)),
      ...((await readsNotes(scope.actor, scope.projectId)) ? ["notes", "time"] : []),
    ],
  };
}

async function isValues(scope: Scope): Promise<string[]> {
  const definitions = await scope.definitions();
  const builtIn = [
    ...IS_VALUES,
    ...wordsInUse(IS_WORDS, await scope.usage()),
    ...(definitions.hasDesk ? DESK_WORDS.keys() : []),
  ];
  return withKeys(builtIn, checkboxes(definitions), [...IS_WORDS.keys()]);
}

async function presenceValues(scope: Scope): Promise<string[]> {
  const definitions = await scope.definitions();
  const singulars = HAS_VALUES.map((name) => name.replace(/s$/, ""));
  const builtIn = definitions.types.length > 0 ? [...HAS_VALUES, TYPE] : HAS_VALUES;
  const planning = wordsInUse(HAS_WORDS, await scope.usage());
  const aliases = [...singulars, "note", "notes", ...HAS_WORDS.keys()];
  const desk = definitions.hasDesk ? [REQUESTER] : [];
  return withKeys([...builtIn, ...planning, ...desk], definitions, aliases);
}

function withKeys(builtIn: string[], definitions: Definitions, aliases: string[] = []): string[] {
  const taken = [...builtIn, ...aliases];
  return [...builtIn, ...distinctFields(definitions).map((field) => shortName(field, taken))];
}

function checkboxes(definitions: Definitions): Definitions {
  return { ...definitions, fields: definitions.fields.filter(({ kind }) => kind === "checkbox") };
}

type TimeBound = (viewer: Viewer, time: Date) => SQL;

function timeFilter(isFrom: TimeBound, isBefore: TimeBound): FilterRule {
  return dayFilter(
    ({ from, before }, timeZone, { actor }) => [
      from ? isFrom(actor, startOfDay(from, timeZone)) : undefined,
      before ? isBefore(actor, startOfDay(before, timeZone)) : undefined,
    ],
    ["today", "yesterday", ">=-7d", ">=-30d", "<-90d"],
  );
}
