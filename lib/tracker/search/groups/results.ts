import { type SQL, and, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { plannedAnew } from "@/db/prepared";
import { tickets } from "@/db/schema";
import type { Count } from "@/lib/platform/input/paging";
import type { Search } from "../compile";
import { cappedCount } from "../count-limits";
import { countLimit } from "../counts";
import { NEWEST_FIRST } from "../orders";
import type { EstimateSum } from "../planning/estimate-sum";
import { isPastEveryTicket } from "../results";
import { type FoundGroup, allGroups, sampledGroups } from "./find";
import type { Grouping, Heading } from "./grouping";

/** A ticket's place in a grouped list. */
type Placed = { id: number; key: string };

/** One group's part of a page. */
export interface PageGroup extends Heading, Count {
  /** How many of the page's rows it has. They follow those of the groups before it. */
  rows: number;
  /** Of all its tickets. */
  estimates?: EstimateSum;
}

export interface GroupedResults {
  /** The number of rows, which is more than that of tickets if the groups overlap. */
  total: Count;
  slice(offset: number, limit: number): Promise<Placed[]>;
  /** The groups of a slice, in order, each with the count of all its tickets. */
  groupsOf(slice: Placed[]): Promise<PageGroup[]>;
  /** A condition on `tickets`: it is in the group with this key. */
  inGroup(key: string): SQL;
}

/** A search's results, group by group, and within a group in its order. `found` is their count. */
export async function groupResults(
  search: Search,
  grouping: Grouping,
  found: Count,
): Promise<GroupedResults> {
  const limit = countLimit(search);
  const groups = await (found.more
    ? sampledGroups(grouping, search.where, limit + 1)
    : allGroups(grouping, search.where));

  return {
    total: { count: groups.reduce((sum, { seen }) => sum + seen, 0), more: found.more },

    async slice(offset, rows) {
      if (!found.more) return sortAll(search, grouping, groups, offset, rows);
      if (!grouping.overlaps && (await isPastEveryTicket(offset))) return [];
      return readEach(search, groups, offset, rows);
    },

    inGroup: (key) => groups.find((group) => group.key === key)!.where,

    async groupsOf(slice) {
      const keys = slice.map(({ key }) => key);
      const shown = groups.filter(({ key }) => keys.includes(key));
      const counts = found.more ? await countEach(search, shown) : shown.map(({ seen }) => seen);
      return shown.map(({ seen: _seen, where: _where, ...heading }, index) => ({
        ...heading,
        ...cappedCount(counts[index]!, limit),
        rows: keys.filter((key) => key === heading.key).length,
      }));
    },
  };
}

/** Within the count limit, there are few enough tickets to sort them all. */
function sortAll(
  { where, order }: Search,
  { key, joins }: Grouping,
  groups: FoundGroup[],
  offset: number,
  limit: number,
): Promise<Placed[]> {
  const places = JSON.stringify(Object.fromEntries(groups.map((one, place) => [one.key, place])));
  // A ticket that has just moved to a group that is not among these waits for the next refresh.
  return db().execute<Placed>(sql`
    select ${tickets.id}, ${key} as key from ${tickets} ${joins}
    where ${plannedAnew(where)} and ${places}::jsonb ? ${key}
    order by ${places}::jsonb -> ${key}, ${sql.join(order, sql`, `)}
    offset ${offset} limit ${limit}`);
}

/**
 * Past the limit, each group is a step with its own plan, which runs only if the steps before it
 * have not filled the slice. A group holds at least the tickets that were seen of it, so most steps
 * need not even be planned.
 */
function readEach(
  search: Search,
  groups: FoundGroup[],
  offset: number,
  limit: number,
): Promise<Placed[]> {
  // Ranking would read every match.
  const order = search.ranks ? NEWEST_FIRST : search.order;
  const end = offset + limit;
  const steps = [sql`step_0 as (select 0 as start, '{}'::integer[] as ids)`];
  const parts: SQL[] = [];
  let missing = end;
  for (const { key, where, seen } of groups) {
    if (missing <= 0) break;
    const [before, step] = [steps.length - 1, steps.length].map((n) => sql.raw(`step_${n}`));
    const first =
      search.firstIds?.(missing, plannedAnew(where)) ??
      sql`${selectIds(search, where)} order by ${sql.join(order, sql`, `)} limit ${missing}`;
    steps.push(sql`${step} as materialized (
      select start + cardinality(ids) as start, case when start + cardinality(ids) < ${end}::bigint
        then array(${first})
        else '{}' end as ids
      from ${before})`);
    parts.push(sql`select ${key}::text as key, id, start + number as place
      from ${step}, unnest(ids) with ordinality found(id, number)`);
    missing -= seen;
  }
  return db().execute<Placed>(sql`with ${sql.join(steps, sql`, `)}
    select id, key from (${sql.join(parts, sql` union all `)}) placed
    where place > ${offset}::bigint order by place limit ${limit}`);
}

/** Only a page's first and last group can be larger than the page, so this stays within two limits. */
async function countEach(search: Search, groups: FoundGroup[]): Promise<number[]> {
  if (groups.length === 0) return [];
  const counts = groups.map(
    ({ where }) => sql`(select count(*)::integer
      from (${selectIds(search, where)} limit ${countLimit(search) + 1}) found)`,
  );
  const [row] = await db().execute<{ counts: number[] }>(
    sql`select array[${sql.join(counts, sql`, `)}] as counts`,
  );
  return row!.counts;
}

function selectIds(search: Search, inGroup: SQL): SQL {
  return sql`select ${tickets.id} from ${tickets} where ${and(plannedAnew(search.where), inGroup)}`;
}
