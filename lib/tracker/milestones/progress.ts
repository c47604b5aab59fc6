import { type SQL, and, eq, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { states, tickets } from "@/db/schema";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import type { Category } from "@/lib/tracker/states/categories";

export type Tally = Record<"open" | "done" | "cancelled", number>;

/** Of the tickets that the reader sees. */
export interface Progress {
  count: Tally;
  estimate: Tally;
  /** The open and done tickets that have no estimate. */
  unestimated: number;
}

export interface Sums {
  count: number;
  estimate: number;
  unestimated: number;
}

/** The columns of a grouped query of `tickets`. */
export const SUMS: Record<keyof Sums, SQL<number>> = {
  count: sql`count(*)::int`,
  estimate: sql`coalesce(sum(${tickets.estimate}), 0)::float8`,
  unestimated: sql`(count(*) - count(${tickets.estimate}))::int`,
};

/** Adds the progress to milestones that the reader sees, in one query. */
export async function withProgress<Row extends { id: number }>(
  reader: Actor,
  rows: Row[],
): Promise<(Row & { progress: Progress })[]> {
  const ids = rows.map(({ id }) => id);
  const groups = await db()
    .select({ milestoneId: tickets.milestoneId, category: states.category, ...SUMS })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .where(and(isAmong(tickets.milestoneId, ids), ticketVisibleTo(reader)))
    .groupBy(tickets.milestoneId, states.category);
  return rows.map((row) => ({
    ...row,
    progress: progressOf(groups.filter(({ milestoneId }) => milestoneId === row.id)),
  }));
}

export function progressOf(groups: (Sums & { category: Category })[]): Progress {
  const none = { open: 0, done: 0, cancelled: 0 };
  const progress = { count: { ...none }, estimate: { ...none }, unestimated: 0 };
  for (const { category, count, estimate, unestimated } of groups) {
    const part = category === "done" || category === "cancelled" ? category : "open";
    progress.count[part] += count;
    // Estimates have two decimals, which binary fractions would blur.
    progress.estimate[part] = Math.round(100 * (progress.estimate[part] + estimate)) / 100;
    if (part !== "cancelled") progress.unestimated += unestimated;
  }
  return progress;
}
