export const WEEKDAYS = [
  "monday",
  "tuesday",
  "wednesday",
  "thursday",
  "friday",
  "saturday",
  "sunday",
] as const;

type Weekday = (typeof WEEKDAYS)[number];

/** Times of day, such as "09:00". One that ends at or before its start ends on the next day. */
export interface Span {
  from: string;
  to: string;
}

export type Week = Record<Weekday, Span[]>;

const DAY = 24 * 60;

export const ALL_DAY: Span = { from: "00:00", to: "00:00" };

export function weekOf<Value>(on: (day: Weekday) => Value): Record<Weekday, Value> {
  return Object.fromEntries(WEEKDAYS.map((day) => [day, on(day)])) as Record<Weekday, Value>;
}

/** A span's start and end, in minutes from the midnight before its start. */
export function minutesOf({ from, to }: Span): [start: number, end: number] {
  const [start, end] = [from, to].map(
    (time) => Number(time.slice(0, 2)) * 60 + Number(time.slice(3)),
  ) as [number, number];
  return [start, end > start ? end : end + DAY];
}

/** The working minutes of a week without holidays. A minute in two spans counts once. */
export function weeklyMinutes(week: Week): number {
  const worked = new Set<number>();
  for (const [index, day] of WEEKDAYS.entries()) {
    for (const [start, end] of week[day].map(minutesOf)) {
      for (let minute = start; minute < end; minute++)
        worked.add((index * DAY + minute) % (7 * DAY));
    }
  }
  return worked.size;
}
