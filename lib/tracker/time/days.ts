import { day as dayInput } from "@/lib/platform/input/fields";
import { addDays, daysBetween, mondayOf, utcDay } from "@/lib/platform/time/days";

// Calendar days such as "2026-01-05". A week is an ISO week: it starts on Monday, and belongs to the
// year of its Thursday.

export interface DayRange {
  from?: string;
  to?: string;
}

/** The Monday of a day in an address. Undefined if it is no day, or its week leaves the calendar. */
export function mondayAsked(day: string | undefined): string | undefined {
  return dayInput().safeParse(day).success && day! < "9999-12-20" ? mondayOf(day!) : undefined;
}

/** "2026-W01". */
export function weekName(day: string): string {
  const thursday = addDays(mondayOf(day), 3);
  const year = thursday.slice(0, 4);
  const week = Math.floor(daysBetween(`${year}-01-01`, thursday) / 7) + 1;
  return `${year}-W${String(week).padStart(2, "0")}`;
}

const SPAN = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** "29 Dec 2025 – 4 Jan 2026". */
export function weekSpan(monday: string): string {
  return SPAN.formatRange(new Date(monday), new Date(addDays(monday, 6)));
}

const IN_WEEK = {
  long: new Intl.DateTimeFormat("en-GB", {
    weekday: "long",
    day: "numeric",
    month: "short",
    timeZone: "UTC",
  }),
  short: new Intl.DateTimeFormat("en-GB", { weekday: "short", day: "numeric", timeZone: "UTC" }),
};

/** "Monday 5 Jan", or in the short style "Mon 5". */
export function dayInWeek(day: string, style: "long" | "short" = "long"): string {
  return IN_WEEK[style].format(new Date(day));
}

/** The ranges that a report offers, by their labels. Both ends are included. */
export function presetRanges(today: string): Record<string, DayRange> {
  const week = (monday: string): DayRange => ({ from: monday, to: addDays(monday, 6) });
  const [year, month] = today.split("-").map(Number) as [number, number];
  const monthOf = (index: number): DayRange => ({
    from: utcDay(Date.UTC(year, index, 1)),
    to: utcDay(Date.UTC(year, index + 1, 0)),
  });
  return {
    "All time": {},
    "This week": week(mondayOf(today)),
    "Last week": week(addDays(mondayOf(today), -7)),
    "This month": monthOf(month - 1),
    "Last month": monthOf(month - 2),
    "This year": { from: `${year}-01-01`, to: `${year}-12-31` },
  };
}
