import { DAY_MS } from "@/lib/platform/time/days";
import { fromWallClock, startOfDay } from "@/lib/platform/time/zones";
import type { ParsedDate } from "./dates";

/**
 * Returns a function from a parsed date to an instant. A date without an offset is in `timeZone`.
 */
export function instantConverter(timeZone: string): (date: ParsedDate) => Date {
  // Looking up a zone's offset is slow, so each day's start is cached. A day on which the clocks
  // change is cached as undefined, and its times are converted one by one.
  const starts = new Map<string, number | undefined>();
  const startOfRegularDay = (day: string): number | undefined => {
    if (!starts.has(day)) {
      const [start, end] = [0, 1].map((later) => startOfDay(day, timeZone, later).getTime());
      starts.set(day, end! - start! === DAY_MS ? start : undefined);
    }
    return starts.get(day);
  };

  return ({ day, milliseconds, offsetMinutes = timeZone === "UTC" ? 0 : undefined }) => {
    const wallClock = Date.parse(day) + milliseconds;
    if (offsetMinutes !== undefined) return new Date(wallClock - offsetMinutes * 60_000);
    const start = startOfRegularDay(day);
    return start === undefined
      ? fromWallClock(new Date(wallClock).toISOString().slice(0, -1), timeZone)
      : new Date(start + milliseconds);
  };
}
