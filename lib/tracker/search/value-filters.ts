import {
  type AnyColumn,
  type SQL,
  and,
  eq,
  inArray,
  isNotNull,
  isNull,
  or,
  sql,
} from "drizzle-orm";
import { db } from "@/db/client";
import { tags, ticketTags, tickets } from "@/db/schema";
import { peopleToPick } from "@/lib/accounts/users/queries";
import { type Viewer, tagVisibleTo } from "@/lib/core/permissions";
import { foldLabel, recordsNamed } from "@/lib/platform/text/names";
import { today } from "@/lib/platform/time/format";
import { whyNoSuchDay } from "@/lib/platform/time/no-such-day";
import { columnOf, keptNameOf, ticketColumn } from "@/lib/tracker/fields/columns";
import { tagLabel } from "@/lib/tracker/tags/label";
import { findTags } from "@/lib/tracker/tags/queries";
import { distinctStates } from "@/lib/tracker/workflows/counterpart";
import { type Days, parseDays } from "./dates";
import { type FilterRule, MAX_SUGGESTIONS, type Resolved, type ResolvedValue } from "./filter";
import { keptNamesMatching } from "./kept-names";
import { type UserIds, peopleNamed } from "./people";
import type { Scope } from "./scope";

// Builders of filters, one for each type of value. Field filters and the other filters both use
// them.

/**
 * Across projects, one name can match several tags. A guest cannot list the project's tags, but
 * still finds their shared ticket by them.
 */
export const tagFilter: FilterRule = {
  async resolve(value, { actor, projectId }) {
    const named = await db()
      .select({ id: tags.id, known: tagVisibleTo(actor) })
      .from(tags)
      .where(
        and(eq(tagLabel, foldLabel(value)), projectId ? eq(tags.projectId, projectId) : undefined),
      );
    const where = hasTag(inArray(ticketTags.tagId, idsOf(named)));
    if (named.some(({ known }) => known)) return { where };
    const names = async (): Promise<string[]> =>
      namesOf(await findTags(actor, { projectId, limit: 500 }));
    return { where, unknown: { noun: "tag", names } };
  },
  suggest: ({ actor, projectId }, typed) =>
    findTags(actor, { projectId, typed, limit: MAX_SUGGESTIONS }),
};

export function hasTag(condition: SQL = sql`true`): SQL {
  return sql`exists (select from ${ticketTags}
    where ${ticketTags.ticketId} = ${tickets.id} and ${condition})`;
}

export function stateFilter(condition: (ids: number[]) => SQL): FilterRule {
  return {
    async resolve(value, scope) {
      const all = await scope.states();
      return resolveToRecords("state", all, recordsNamed(value, all), condition);
    },
    suggest: async (scope) => distinctStates(await scope.states(), scope.projectId),
  };
}

/** Matches accounts only. */
export function userFilter(condition: (viewer: Viewer, ids: UserIds) => SQL): FilterRule {
  return {
    async resolve(value, scope) {
      const { ids, known } = await peopleNamed(value, scope.actor);
      return { where: condition(scope.actor, ids), unknown: known ? undefined : UNKNOWN_PERSON };
    },
    suggest: suggestPeople,
  };
}

/**
 * Matches accounts and imported names. A match on a whole name wins over a match on one word. Anyone
 * can write in under a member's name, so the `outsiders` count only if nobody else matches.
 */
export function personFilter(field: { key: string }, outsiders?: AnyColumn): FilterRule {
  const column = keptNameOf(field);
  const [imported, outside] = outsiders ? [isNull(outsiders), isNotNull(outsiders)] : [];
  return {
    async resolve(value, scope) {
      const people = await peopleNamed(value, scope.actor);
      const kept = await keptNamesMatching(value, column, scope, imported);
      const ids = kept.exact && !people.exact ? [] : people.ids;
      const names = people.exact && !kept.exact ? [] : kept.names;
      const byAccount = inArray(columnOf({ ...field, kind: "person" }), ids);
      const orNamed = (found: string[], among?: SQL): ResolvedValue => ({
        where: or(byAccount, and(inArray(ticketColumn(column), found), among))!,
      });
      if (names.length > 0) return orNamed(names, imported);
      if (people.known) return { where: byAccount };
      const others = outside ? (await keptNamesMatching(value, column, scope, outside)).names : [];
      if (others.length > 0) return orNamed(others, outside);
      return { where: byAccount, unknown: UNKNOWN_PERSON };
    },
    suggest: suggestPeople,
  };
}

/** Days are read in the actor's time zone. */
export function dayFilter(
  bounds: (days: Days, timeZone: string, scope: Scope) => (SQL | undefined)[],
  examples: string[],
): FilterRule {
  return {
    async resolve(value, scope) {
      const timeZone = await scope.timeZone();
      const days = parseDays(foldLabel(value), today(Date.now(), timeZone));
      if (!days) {
        const takes = "a date such as 2026-01-05, >2026-01, <today or -7d..today";
        const cause = whyNoSuchDay(foldLabel(value));
        return { takes: cause ? `${takes} (${cause})` : takes };
      }
      return { where: and(...bounds(days, timeZone, scope))! };
    },
    suggest: () => examples,
  };
}

interface NamedRecord {
  id: number;
  name: string;
}

export function resolveToRecords(
  noun: string,
  all: NamedRecord[],
  found: NamedRecord[],
  condition: (ids: number[]) => SQL,
): ResolvedValue {
  if (found.length > 0) return { where: condition(idsOf(found)) };
  return { where: sql`false`, unknown: { noun, names: async () => [...new Set(namesOf(all))] } };
}

export function idsOf(records: { id: number }[]): number[] {
  return records.map(({ id }) => id);
}

export function namesOf(records: NamedRecord[]): string[] {
  return records.map(({ name }) => name);
}

export const UNKNOWN_PERSON: Resolved["unknown"] = { noun: "person", names: async () => ["me"] };

export async function suggestPeople({ actor, projectId }: Scope, typed: string): Promise<string[]> {
  return ["me", ...new Set(namesOf(await peopleToPick(actor, projectId, typed)))];
}
