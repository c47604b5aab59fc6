import { sql } from "drizzle-orm";
import type { Milestone } from "@/db/schema";
import { addDays, daysBetween } from "@/lib/platform/time/days";
import { pastStatesOf } from "@/lib/tracker/states/past";
import type { Progress } from "../progress";
import { type Contents, contentsAfter, flowsOf, progressAt } from "./flows";
import { type Life, type Reader, chartSpan, endOf, lifeOf } from "./life";
import { happenedBy, seenSteps } from "./seen-steps";

export const MAX_POINTS = 100;

export interface BurnUpPoint extends Progress {
  day: string;
}

export interface BurnUp {
  life: Life;
  /** How the milestone stood at the end of each day, oldest first. There is at least one. */
  points: BurnUpPoint[];
  /** Whether it has had any ticket that the reader sees. */
  hadTickets: boolean;
}

/** The chart of a milestone that the reader can see, for the tickets that they see today. */
export async function burnUp(reader: Reader, milestone: Milestone): Promise<BurnUp> {
  const [life, states] = await Promise.all([
    lifeOf(reader, milestone),
    pastStatesOf(milestone.projectId),
  ]);
  const days = daysToPlot(chartSpan(milestone, life));
  const ends = days.map((day) => endOf(day, life));
  const starts = ends.slice(0, -1).map(({ time }) => new Date(time.getTime() + 1).toISOString());
  const flows = await flowsOf(
    seenSteps(reader, [milestone.id]),
    happenedBy(ends.at(-1)!),
    sql`width_bucket(at, ${`{${starts.join()}}`}::timestamptz[])`,
  );

  let contents: Contents = new Map();
  const points = days.map((day, index) => {
    contents = contentsAfter(
      flows.filter(({ key }) => key === index),
      contents,
    );
    return { day, ...progressAt(contents, states, ends[index]!) };
  });
  return { life, points, hadTickets: flows.length > 0 };
}

/** Every day or, if there are too many, evenly spaced days counting back from the last. */
function daysToPlot({ first, last }: { first: string; last: string }): string[] {
  const length = daysBetween(first, last);
  const stride = Math.max(1, Math.ceil(length / (MAX_POINTS - 1)));
  const days: string[] = [];
  for (let back = 0; back < length; back += stride) days.unshift(addDays(last, -back));
  return [first, ...days];
}
