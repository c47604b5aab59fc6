import { type SQL, and, not } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { fixedLimit } from "@/db/prepared";
import { tickets } from "@/db/schema";
import { visitor } from "@/lib/core/permissions";
import type { Search } from "./compile";
import { NEWEST_FIRST } from "./orders";
import { lookUp } from "./text-conditions";

/** The ticket ids of one slice of the results, in order. */
export async function resultIds(search: Search, offset: number, limit: number): Promise<number[]> {
  if (!search.ranks) return select(search.where, search.order, limit, offset);

  // The same order as `search.order`, one rank at a time, so that each can stop when it has enough.
  // A rank is about titles, so no comment's audience matters and any viewer will do.
  const found: number[] = [];
  for (const rank of [...search.ranks, undefined]) {
    const missing = offset + limit - found.length;
    if (missing === 0) break;
    const where = and(
      search.where,
      rank && (await lookUp(rank, visitor)).where,
      not(isAmong(tickets.id, found)),
    );
    for (const id of await select(where, NEWEST_FIRST, missing)) found.push(id);
  }
  return found.slice(offset);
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
    .limit(fixedLimit(limit))
    .offset(offset);
  return rows.map(({ id }) => id);
}
