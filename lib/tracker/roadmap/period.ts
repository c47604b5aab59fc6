import * as z from "zod";
import { addDays, daysBetween, mondayOf } from "@/lib/platform/time/days";

/** How many weeks each scale shows. */
const SCALES = { weeks: 6, months: 18, year: 54 };

export type Scale = keyof typeof SCALES;

/** The stretch of time that a roadmap shows, in whole weeks from a Monday. It includes `to`. */
export interface Period {
  scale: Scale;
  from: string;
  to: string;
  days: number;
}

export const DEFAULT_SCALE: Scale = "months";

// Other years cannot be printed with four digits once the period is stepped.
const startDay = z.iso.date().regex(/^[12]/);

/** Reads a page's address. Without a readable day, today comes about a quarter of the way in. */
export function periodOf(address: { scale?: unknown; from?: unknown }, today: string): Period {
  const scale = (Object.keys(SCALES) as Scale[]).find((name) => name === address.scale);
  const weeks = SCALES[scale ?? DEFAULT_SCALE];
  const from = mondayOf(
    startDay.safeParse(address.from).data ?? addDays(today, -7 * Math.floor(weeks / 4)),
  );
  return { scale: scale ?? DEFAULT_SCALE, from, to: addDays(from, 7 * weeks - 1), days: 7 * weeks };
}

/** The first day of the period that is a third earlier (-1) or later (1). */
export function stepFrom({ from, days }: Period, direction: -1 | 1): string {
  return addDays(from, (direction * days) / 3);
}

/** Where a day begins, as a percentage of the period. A day outside it is below 0 or from 100 on. */
export function offsetOf({ from, days }: Period, day: string): number {
  return (100 * daysBetween(from, day)) / days;
}

export function daysOf({ from, days }: Period): string[] {
  return Array.from({ length: days }, (_, index) => addDays(from, index));
}
