import { fromAbsolute } from "@internationalized/date";
import { DAY_MS } from "./days";

/** A stretch of time, in milliseconds, in which a zone's clocks are `offset` ahead of UTC. */
export interface Stretch {
  start: number;
  end: number;
  offset: number;
}

const STEP = 7 * DAY_MS;

/**
 * Returns a function that gives the stretch around a moment, of at most a week. Asking a zone for its
 * offset is slow, so that is done once a week: no zone changes its clocks twice within one.
 */
export function stretchesIn(timeZone: string): (moment: number) => Stretch {
  const weeks = new Map<number, Stretch[]>();
  return (moment) => {
    const start = Math.floor(moment / STEP) * STEP;
    if (!weeks.has(start)) weeks.set(start, splitWeek(start, timeZone));
    return weeks.get(start)!.find(({ end }) => moment < end)!;
  };
}

function splitWeek(start: number, timeZone: string): Stretch[] {
  const offsetAt = (moment: number): number => fromAbsolute(moment, timeZone).offset;
  const end = start + STEP;
  const [first, last] = [offsetAt(start), offsetAt(end)];
  if (first === last) return [{ start, end, offset: first }];

  // Clocks change at a whole second.
  let [before, after] = [start, end];
  while (after - before > 1000) {
    const middle = before + Math.floor((after - before) / 2000) * 1000;
    if (offsetAt(middle) === first) before = middle;
    else after = middle;
  }
  return [
    { start, end: after, offset: first },
    { start: after, end, offset: last },
  ];
}
