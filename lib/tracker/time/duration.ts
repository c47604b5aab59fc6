/** One entry is for one day. */
export const MAX_MINUTES = 24 * 60;

/** A problem is worded to follow the field's name: "Duration must be …". */
export type Reading = { minutes: number; problem?: never } | { minutes?: never; problem: string };

const HOW = "such as 1h 30m, 1.5h, 90m or 1:30";
const MAX_LENGTH = 40;

const NUMBER = String.raw`(\d+(?:[.,]\d+)?|[.,]\d+)`;
const HOURS = "(?:h|hrs?|hours?)";
const MINUTES = "(?:m|mins?|minutes?)";
const BARE = new RegExp(`^${NUMBER}$`);
const CLOCK = new RegExp(String.raw`^(\d*):(\d+)(?::00)? ?${HOURS}?$`);
const WITHOUT_LAST_UNIT = new RegExp(String.raw`^(\d+) ?${HOURS} ?(\d+)$`);
const WITH_UNITS = new RegExp(
  `^(?:${NUMBER} ?${HOURS})?(?:(?<=[a-z])(?:, | and | ))?(?:${NUMBER} ?${MINUTES})?$`,
);
const LONGER_UNIT = /\d ?(d|days?|w|wks?|weeks?)(?![a-z])/;

/** Reads a typed duration as whole minutes. A number without a unit is in hours. It never rounds. */
export function readDuration(typed: string): Reading {
  const text = typed.trim();
  if (text === "") return { problem: "can't be blank" };
  const reading = text.length <= MAX_LENGTH && read(text.toLowerCase().replace(/\s+/g, " "));
  if (!reading) return { problem: `must be in hours and minutes, ${HOW}` };
  if (reading.minutes === 0) return { problem: "must be at least one minute, such as 1m" };
  if (reading.minutes === undefined || reading.minutes <= MAX_MINUTES) return reading;
  return /^\d+$/.test(text) && Number(text) <= MAX_MINUTES
    ? { problem: `can't be more than 24 hours in a day. For minutes, write ${text}m` }
    : { problem: "can't be more than 24 hours in a day. Log each day by itself" };
}

/** "1h 30m", "45m" or "1,200h". `readDuration` reads it back, up to its limit. */
export function printDuration(minutes: number): string {
  const hours = Math.floor(minutes / 60);
  if (hours === 0) return `${minutes}m`;
  return `${hours.toLocaleString("en")}h${minutes % 60 ? ` ${minutes % 60}m` : ""}`;
}

function read(text: string): Reading | undefined {
  if (/^[-−–] ?[\d.,:]/.test(text))
    return { problem: "can't be negative. To take time back, edit or delete its entry" };
  if (LONGER_UNIT.test(text))
    return { problem: "can't be in days or weeks, whose length varies. Write hours, such as 8h" };
  if (BARE.test(text)) return mayBeClock(text) ?? sum(text, "0");

  const clock = CLOCK.exec(text) ?? WITHOUT_LAST_UNIT.exec(text);
  if (clock) {
    return /^[0-5]\d$/.test(clock[2]!)
      ? { minutes: Number(clock[1]) * 60 + Number(clock[2]) }
      : { problem: "must have minutes from 00 to 59 after the hours, such as 1:05 or 1:45" };
  }
  const units = WITH_UNITS.exec(text);
  return units ? sum(units[1] ?? "0", units[2] ?? "0") : undefined;
}

/** Many people write half past one as 1.30. Quarters of an hour, such as 1.25, are surely decimals. */
function mayBeClock(text: string): Reading | undefined {
  const [, hours, rest] = /^(\d+)[.,](?!00|25|50)([0-5]\d)$/.exec(text) ?? [];
  if (!rest) return undefined;
  return {
    problem: `is ambiguous. Write ${hours}:${rest} for hours and minutes, or ${text}h for decimal hours`,
  };
}

function sum(hours: string, minutes: string): Reading {
  if ([hours, minutes].some((part) => /^[1-9]\d{0,2}[.,]\d{3}$/.test(part)))
    return { problem: `is ambiguous, as its mark may separate thousands. Write a duration ${HOW}` };
  const parts = [exactProduct(hours, 60), exactProduct(minutes, 1)];
  return parts.some(Number.isNaN)
    ? { problem: "must come to whole minutes, such as 20m or 0.25h" }
    : { minutes: parts[0]! + parts[1]! };
}

/** NaN unless the product is whole. It uses integers, because 4.1 * 60 is not 246 in floating point. */
function exactProduct(decimal: string, factor: number): number {
  const [whole, fraction = ""] = decimal.split(/[.,]/);
  const product = BigInt(whole + fraction) * BigInt(factor);
  const scale = BigInt(`1${"0".repeat(fraction.length)}`);
  return Number(product % scale) === 0 ? Number(product / scale) : NaN;
}
