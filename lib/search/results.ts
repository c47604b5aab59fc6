import { type SQL, and, count, not, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import type { Search } from "./compile";
import type { Tab } from "./edit";
import { NEWEST_FIRST } from "./orders";
import { among, lookUp } from "./text-conditions";

/** Where a text search stops counting. */
export const COUNT_LIMIT = 1000;

export interface Count {
  count: number;
  /** Counting stopped: there are more than `count`. */
  more: boolean;
}

/** A text search counts to 1,000, or as far as `reach` if that is further. Others count all. */
export async function countResults(search: Search, reach = 0): Promise<Record<Tab, Count>> {
  const limit = search.text.length > 0 ? Math.max(COUNT_LIMIT, reach) : Infinity;
  const [open, closed] = await (limit === Infinity
    ? countAll(search)
    : countUpTo(search, limit + 1));
  const capped = (found: number): Count => ({ count: Math.min(found, limit), more: found > limit });
  return { open: capped(open), closed: capped(closed), all: capped(open + closed) };
}

/** A stretch of the results, in order. */
export async function resultIds(search: Search, offset: number, limit: number): Promise<number[]> {
  if (!search.ranks) return select(search.where, search.order, limit, offset);

  // The same order as `search.order`, one rank at a time, so that each can stop when it has enough.
  const found: number[] = [];
  for (const rank of [...search.ranks, undefined]) {
    const missing = offset + limit - found.length;
    if (missing === 0) break;
    const where = and(search.where, rank && (await lookUp(rank)).where, not(among(found)));
    for (const id of await select(where, NEWEST_FIRST, missing)) found.push(id);
  }
  return found.slice(offset);
}

async function countAll({ tabs }: Search): Promise<[number, number]> {
  const [row] = await db()
    .select({ all: count(), open: sql`count(*) filter (where ${tabs.open})`.mapWith(Number) })
    .from(tickets)
    .where(tabs.anyTab);
  return [row!.open, row!.all - row!.open];
}

function countUpTo({ tabs }: Search, limit: number): Promise<[number, number]> {
  const upTo = async (tab: SQL): Promise<number> => {
    const some = db().select({ id: tickets.id }).from(tickets).where(and(tabs.anyTab, tab));
    const [row] = await db().select({ found: count() }).from(some.limit(limit).as("some"));
    return row!.found;
  };
  return Promise.all([upTo(tabs.open), upTo(tabs.closed)]);
}

async function select(
  where: SQL | undefined,
  order: SQL[],
  limit: number,
  offset = 0,
): Promise<number[]> {
  const rows = await db()
    .select({ id: tickets.id })
    .from(tickets)
    .where(where)
    .orderBy(...order)
    .limit(limit)
    .offset(offset);
  return rows.map(({ id }) => id);
}
