import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import type { Category } from "@/lib/tracker/states/categories";
import { type Moment, type PastStates, stateAt } from "@/lib/tracker/states/past";

export type Outcome = "open" | "done" | "cancelled";

/** A number of tickets, and the sum of their estimates. */
export interface Amount {
  count: number;
  estimate: number;
}

export type Tally = Record<keyof Amount, Record<Outcome, number>>;

/** What some steps together took out of one state and put into another. */
export interface Flow {
  /** The value by which the steps were grouped. */
  key: number;
  from: number | null;
  to: number | null;
  count: number;
  /** In hundredths, which add up exactly. */
  left: number;
  arrived: number;
}

export function outcomeOf(category: Category): Outcome {
  return category === "done" || category === "cancelled" ? category : "open";
}

/** Sums up the `steps` that match `where`, for each value of `key`. */
export function flowsOf(steps: SQL, where: SQL, key: SQL): Promise<Flow[]> {
  return db().execute<Flow & Record<string, unknown>>(sql`
    select ${key} as key, old_state_id as "from", new_state_id as "to", count(*)::integer as count,
      coalesce(100 * sum(old_estimate), 0)::float8 as "left",
      coalesce(100 * sum(new_estimate), 0)::float8 as arrived
    from ${steps} step where ${where} group by 1, 2, 3`);
}

/** What is in each state that holds a ticket after these flows, which must begin with the first. */
export function amountsByState(flows: Flow[]): Map<number, Amount> {
  const sums = new Map<number, Amount>();
  const add = (stateId: number | null, count: number, hundredths: number): void => {
    if (stateId === null) return;
    const sum = sums.get(stateId) ?? { count: 0, estimate: 0 };
    sums.set(stateId, { count: sum.count + count, estimate: sum.estimate + hundredths });
  };
  for (const { from, to, count, left, arrived } of flows) {
    add(from, -count, -left);
    add(to, count, arrived);
  }
  return new Map(
    [...sums]
      .filter(([, { count }]) => count > 0)
      .map(([id, { count, estimate }]) => [id, { count, estimate: estimate / 100 }]),
  );
}

/** Each state counts as what its category was at that moment. */
export function tally(byState: Map<number, Amount>, states: PastStates, moment: Moment): Tally {
  const none = { open: 0, done: 0, cancelled: 0 };
  const sums = { count: { ...none }, estimate: { ...none } };
  for (const [stateId, { count, estimate }] of byState) {
    const outcome = outcomeOf(stateAt(states, stateId, moment).category);
    sums.count[outcome] += count;
    sums.estimate[outcome] = sum(sums.estimate[outcome], estimate);
  }
  return sums;
}

/** A cancelled ticket is not in the scope. */
export function scopeOf({ open, done }: Record<Outcome, number>): number {
  return sum(open, done);
}

/** Adds estimates, which have two decimals, without the error of binary fractions. */
export function sum(...amounts: number[]): number {
  return amounts.reduce((total, amount) => total + Math.round(amount * 100), 0) / 100;
}
