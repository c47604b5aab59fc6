import { foldAccents } from "@/lib/platform/text/fold";
import { DAY_MS } from "@/lib/platform/time/days";
import { calendarDay } from "@/lib/platform/time/format";
import type { DateOrder } from "../fields";
import { AmbiguousDate, BadValue, quoted } from "../problems";
import { isWeekday, monthNumber } from "../words/calendar";

/** A date as the file has it: the calendar day, the time since midnight, and any UTC offset. */
export interface ParsedDate {
  day: string;
  milliseconds: number;
  offsetMinutes?: number;
}

/** The date read day first (`dmy`) and month first (`mdy`). In most notations the two are equal. */
export type DateCandidates = Omit<ParsedDate, "day"> & Record<DateOrder, string | undefined>;

const TIME =
  /(?:^|[\s,t])(\d{1,2})[:h](\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.? ?m\.?|uhr)?\s*(z|utc|gmt)?\s*(?:([+-])(\d\d?):?(\d\d)?)?$/;
const FILLERS = new Set("de del of the le den am at a as um st nd rd th er o feira".split(" "));

export function parseDate(text: string, order: DateOrder | undefined): ParsedDate {
  const { dmy, mdy, ...time } = dateCandidates(text) ?? { milliseconds: 0 };
  if (!dmy && !mdy) throw new BadValue(`${quoted(text)} is not a date`);
  if (!order && dmy && mdy && dmy !== mdy) {
    const both = `${calendarDay(dmy)} or ${calendarDay(mdy)}`;
    throw new AmbiguousDate(`${quoted(text)} can be ${both}. Choose the order of day and month`);
  }
  const day = order ? { dmy, mdy }[order] : (dmy ?? mdy);
  if (day) return { day, ...time };
  const first = order === "dmy" ? "day" : "month";
  throw new BadValue(`${quoted(text)} is not a date when the ${first} comes first`);
}

export function dateCandidates(written: string): DateCandidates | undefined {
  if (written.length > 80) return undefined;
  const text = /^[ -~]*$/.test(written) ? written.toLowerCase().trim() : foldAccents(written);
  const numeric = fromNumber(text);
  if (numeric) return numeric;

  const match = TIME.exec(text);
  const time = match ? parseTime(match) : { milliseconds: 0 };
  const date = text.slice(0, match?.index).replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  const parts = (date.match(/\d+|\p{L}+/gu) ?? []).filter((part) => !FILLERS.has(part));
  if (parts.length === 4 && isWeekday(parts[0]!)) parts.shift();
  if (!time || parts.length !== 3) return undefined;

  const [a, b, c] = parts as [string, string, string];
  const unambiguous = (day: string | undefined): DateCandidates => ({
    ...time,
    dmy: day,
    mdy: day,
  });
  if (/^\d{4}$/.test(a)) return unambiguous(dayOf(a, b, c));
  if (monthNumber(a)) return unambiguous(dayOf(c, a, b));
  if (monthNumber(b)) return unambiguous(dayOf(c, b, a));
  return { ...time, dmy: dayOf(c, b, a), mdy: dayOf(c, a, b) };
}

function parseTime(match: RegExpExecArray): Omit<ParsedDate, "day"> | undefined {
  const [
    ,
    hour,
    minute,
    second = 0,
    fraction = "",
    meridiem,
    utc,
    sign,
    zoneHours,
    zoneMinutes = 0,
  ] = match;
  if (Number(hour) > (meridiem ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return;
  if (Number(zoneHours ?? 0) > 14 || Number(zoneMinutes) > 59) return;
  const hours = meridiem ? (Number(hour) % 12) + (meridiem === "p" ? 12 : 0) : Number(hour);
  const seconds = (hours * 60 + Number(minute)) * 60 + Number(second);
  const offset = (sign === "-" ? -1 : 1) * (Number(zoneHours ?? 0) * 60 + Number(zoneMinutes));
  return {
    milliseconds: seconds * 1000 + Number(fraction.padEnd(3, "0").slice(0, 3)),
    offsetMinutes: utc || sign ? offset : undefined,
  };
}

function dayOf(year: string, month: string, day: string): string | undefined {
  if (!/^(\d\d){1,2}$/.test(year)) return undefined;
  const century = year.length === 4 ? 0 : Number(year) < 70 ? 2000 : 1900;
  const [y, m, d] = [century + Number(year), monthNumber(month) ?? Number(month), Number(day)];
  const date = new Date(Date.UTC(y, m - 1, d));
  const exists =
    y >= 1900 &&
    date.getUTCFullYear() === y &&
    date.getUTCMonth() === m - 1 &&
    date.getUTCDate() === d;
  return exists ? [y, m, d].map((part) => String(part).padStart(2, "0")).join("-") : undefined;
}

/** Reads a spreadsheet's serial date (1982 to 2064), or Unix time in seconds or milliseconds. */
function fromNumber(text: string): DateCandidates | undefined {
  const serial = /^[345]\d{4}([.,]\d+)?$/.test(text);
  if (!serial && !/^1\d{9}(\d{3})?$/.test(text)) return undefined;
  const time = serial
    ? Math.round((Number(text.replace(",", ".")) - 25_569) * 86_400) * 1000
    : Number(text.padEnd(13, "0"));
  const day = new Date(time).toISOString().slice(0, 10);
  return { dmy: day, mdy: day, milliseconds: time % DAY_MS, offsetMinutes: serial ? undefined : 0 };
}
