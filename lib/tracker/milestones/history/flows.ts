import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Moment, type PastStates, stateAt } from "@/lib/tracker/states/past";
import { type Progress, type Sums, progressOf } from "../progress";

/** What some steps together took out of one state and put into another. */
export type Flow = {
  /** The value by which the steps were grouped. */
  key: number;
  from: number | null;
  to: number | null;
  count: number;
} & Record<`${"from" | "to"}${"Estimate" | "Estimated"}`, number>;

/** Sums up the `steps` that match `where`, for each value of `key`. */
export function flowsOf(steps: SQL, where: SQL, key: SQL): Promise<Flow[]> {
  return db().execute<Flow>(sql`
    select ${key} as key, old_state_id as "from", new_state_id as "to", count(*)::integer as count,
      coalesce(sum(old_estimate), 0)::float8 as "fromEstimate", count(old_estimate)::integer as "fromEstimated",
      coalesce(sum(new_estimate), 0)::float8 as "toEstimate", count(new_estimate)::integer as "toEstimated"
    from ${steps} step where ${where} group by 1, 2, 3`);
}

/** What a milestone holds in each state, by the state's id. */
export type Contents = Map<number, Sums>;

/** What a milestone holds after these flows. A state that holds nothing is left out. */
export function contentsAfter(flows: Flow[], before?: Contents): Contents {
  const contents = new Map(before);
  const add = (
    stateId: number | null,
    count: number,
    estimate: number,
    estimated: number,
  ): void => {
    if (stateId === null) return;
    const sums = contents.get(stateId) ?? { count: 0, estimate: 0, unestimated: 0 };
    contents.set(stateId, {
      count: sums.count + count,
      estimate: addUp(sums.estimate, estimate),
      unestimated: sums.unestimated + count - estimated,
    });
  };
  for (const flow of flows) {
    add(flow.from, -flow.count, -flow.fromEstimate, -flow.fromEstimated);
    add(flow.to, flow.count, flow.toEstimate, flow.toEstimated);
  }
  return new Map([...contents].filter(([, { count }]) => count > 0));
}

/** Each state counts as what its category was at that moment. */
export function progressAt(contents: Contents, states: PastStates, moment: Moment): Progress {
  return progressOf(
    [...contents].map(([id, sums]) => ({
      ...sums,
      category: stateAt(states, id, moment).category,
    })),
  );
}

/** Adds estimates, which have two decimals, without the error of binary fractions. */
export function addUp(...amounts: number[]): number {
  return amounts.reduce((total, amount) => total + Math.round(amount * 100), 0) / 100;
}
