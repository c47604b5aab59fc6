import { DAY_MS, utcDay } from "@/lib/platform/time/days";

/**
 * A range of calendar days, including `from` and excluding `before`. A missing end is unbounded.
 */
export interface Days {
  from?: string;
  before?: string;
}

/** Reads `2026-01-05`, `>=2026-01`, `<today`, `-7d..today` and the like. */
export function parseDays(value: string, today: string): Days | undefined {
  const ends = value.split("..");
  if (ends.length === 2) {
    const [first, last] = ends.map((end): Days | undefined =>
      end === "" || end === "*" ? {} : period(end, today),
    );
    if (!first || !last || !(first.from ?? last.before)) return undefined;
    const backwards = first.from && last.before && first.from >= last.before;
    return backwards
      ? { from: last.from, before: first.before }
      : { from: first.from, before: last.before };
  }

  const operator = /^[<>]?=?/.exec(value)![0];
  const days = period(value.slice(operator.length), today);
  if (!days) return undefined;
  if (operator.startsWith(">")) return { from: operator === ">" ? days.before : days.from };
  if (operator.startsWith("<")) return { before: operator === "<" ? days.from : days.before };
  return days;
}

const NAMED = new Map(Object.entries({ yesterday: "-1d", today: "+0d", tomorrow: "+1d" }));

function period(text: string, today: string): Days | undefined {
  const relative = /^([+-]\d{1,4})([dw])$/.exec(NAMED.get(text) ?? text);
  if (relative) {
    const start = Date.parse(today) + Number(relative[1]) * (relative[2] === "w" ? 7 : 1) * DAY_MS;
    return { from: utcDay(start), before: utcDay(start + DAY_MS) };
  }

  const [, year, month, day] = /^([12]\d{3})(?:-(\d\d?)(?:-(\d\d?))?)?$/.exec(text) ?? [];
  if (!year) return undefined;
  const [y, m, d] = [Number(year), Number(month ?? 1) - 1, Number(day ?? 1)];
  const start = new Date(Date.UTC(y, m, d));
  if (start.getUTCMonth() !== m) return undefined;
  const end = day ? Date.UTC(y, m, d + 1) : month ? Date.UTC(y, m + 1) : Date.UTC(y + 1, 0);
  return { from: utcDay(start), before: utcDay(end) };
}
