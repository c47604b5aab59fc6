import { DAY_MS } from "./days";

/** The moment at which a zone's clocks show this time, given as "2026-01-05T09:30". */
export function fromWallClock(time: string, timeZone: string): Date {
  const shown = Date.parse(`${time}Z`);
  // The offset depends on the moment that is being sought, so the first answer is checked once more.
  return new Date(shown - offsetAt(shown - offsetAt(shown, timeZone), timeZone));
}

/** When a calendar day begins in a zone, or the day so many days `later`. */
export function startOfDay(day: string, timeZone: string, later = 0): Date {
  const midnight = Date.parse(day) + later * DAY_MS;
  // Where the clocks change at midnight a day has no 00:00, or two: take the first moment that is in it.
  const candidates = [midnight - DAY_MS, midnight + DAY_MS].map(
    (near) => midnight - offsetAt(near, timeZone),
  );
  return new Date(
    Math.min(...candidates.filter((moment) => moment + offsetAt(moment, timeZone) >= midnight)),
  );
}

/** What a zone's clocks show at a moment: "2026-01-05T09:30:00". */
export function wallClock(moment: Date, timeZone: string): string {
  return new Date(moment.getTime() + offsetAt(moment.getTime(), timeZone))
    .toISOString()
    .slice(0, 19);
}

export function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

function offsetAt(moment: number, timeZone: string): number {
  const name = new Date(moment).toLocaleString("en", { timeZone, timeZoneName: "longOffset" });
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(name) ?? [];
  return (sign === "-" ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
}
