import { fromWallClock, startOfDay } from "@/lib/platform/time/zones";
import type { WrittenDate } from "./dates";

const DAY_MS = 86_400_000;

/** Turns written dates into moments. Those that name no zone are taken to be in this one. */
export function clockIn(timeZone: string): (date: WrittenDate) => Date {
  // Asking a zone for its offset is slow, so each day is asked once, unless the clocks change on it.
  const starts = new Map<string, number | undefined>();
  const startOfPlainDay = (day: string): number | undefined => {
    if (!starts.has(day)) {
      const [start, end] = [0, 1].map((later) => startOfDay(day, timeZone, later).getTime());
      starts.set(day, end! - start! === DAY_MS ? start : undefined);
    }
    return starts.get(day);
  };

  return ({ day, milliseconds, offsetMinutes = timeZone === "UTC" ? 0 : undefined }) => {
    const shown = Date.parse(day) + milliseconds;
    if (offsetMinutes !== undefined) return new Date(shown - offsetMinutes * 60_000);
    const start = startOfPlainDay(day);
    return start === undefined
      ? fromWallClock(new Date(shown).toISOString().slice(0, -1), timeZone)
      : new Date(start + milliseconds);
  };
}
