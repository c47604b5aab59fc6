const UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
  ["year", 365 * 86_400],
  ["month", 30 * 86_400],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
];

const relativeFormats = {
  long: new Intl.RelativeTimeFormat("en", { style: "long" }),
  narrow: new Intl.RelativeTimeFormat("en", { style: "narrow" }),
};

const dayFormats = {
  long: new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" }),
  short: new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" }),
};

const exactFormats = new Map<string | undefined, Intl.DateTimeFormat>();

/** "3 days ago", or in the narrow style "3d ago". */
export function relativeTime(moment: Date, now: number, style: "long" | "narrow" = "long"): string {
  const seconds = (moment.getTime() - now) / 1000;
  const unit = UNITS.find(([, length]) => Math.abs(seconds) >= length);
  return unit ? relativeFormats[style].format(Math.trunc(seconds / unit[1]), unit[0]) : "just now";
}

export function exactTime(moment: Date, timeZone?: string): string {
  // Formatters are cached because they are slow to create, and a list shows fifty times.
  const format =
    exactFormats.get(timeZone) ??
    new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "long", timeZone });
  exactFormats.set(timeZone, format);
  return format.format(moment);
}

/** Formats "2026-01-05" as 5 January in every zone, because it is both parsed and formatted in UTC. */
export function calendarDay(day: string, style: "long" | "short" = "long"): string {
  return dayFormats[style].format(new Date(`${day}T00:00:00Z`));
}

/** Today's calendar day in a zone, by default the machine's. */
export function today(now: number, timeZone?: string): string {
  return new Date(now).toLocaleDateString("sv", { timeZone });
}
