import { addDays } from "@/lib/platform/time/days";

/** The days of a ticket or a milestone. With only one of them, it is a point on the time axis. */
export interface Dates {
  startOn: string | null;
  dueOn: string | null;
}

/** The part of a bar that is being moved. */
export type Grip = "whole" | "start" | "due";

/** The first and last day that the dates cover, or null if neither is set. */
export function extentOf({ startOn, dueOn }: Dates): { first: string; last: string } | null {
  const first = startOn ?? dueOn;
  return first === null ? null : { first, last: dueOn ?? first };
}

/**
 * Moves a bar or one of its ends. An end stops at the other one. Pulling the missing end out of a
 * point sets that day.
 */
export function shift(dates: Dates, grip: Grip, days: number): Dates {
  const { startOn, dueOn } = dates;
  const extent = extentOf(dates);
  if (!extent || days === 0) return { startOn, dueOn };
  if (grip === "whole")
    return { startOn: startOn && addDays(startOn, days), dueOn: dueOn && addDays(dueOn, days) };

  if (grip === "start") {
    const day = addDays(extent.first, days);
    return { startOn: dueOn && day > dueOn ? startOn && dueOn : day, dueOn };
  }
  const day = addDays(extent.last, days);
  return { startOn, dueOn: startOn && day < startOn ? dueOn && startOn : day };
}

/** Whether a blocker is due after the day by which the ticket that it blocks needs it. */
export function endsTooLate(blocker: Dates, blocked: Dates): boolean {
  const needed = extentOf(blocked)?.first;
  const ends = extentOf(blocker)?.last;
  return needed !== undefined && ends !== undefined && ends > needed;
}
