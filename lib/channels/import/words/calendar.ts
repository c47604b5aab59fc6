import { normalize } from "./normalize";

const LANGUAGES = ["en", "fr", "de", "es", "pt"];

const MONTHS = prefixesOf(12, (index) => [Date.UTC(2001, index), { month: "long" }]).set("mrz", 3);
const WEEKDAYS = prefixesOf(7, (index) => [Date.UTC(2001, 0, 1 + index), { weekday: "long" }], 2);

/** Returns 1 to 12 for a month's name, or for a prefix of it that no other month shares. */
export function monthNumber(word: string): number | undefined {
  return MONTHS.get(word) || undefined;
}

export function isWeekday(word: string): boolean {
  return WEEKDAYS.has(word);
}

/**
 * Maps each prefix of each name to its number, or to 0 if it is ambiguous, like "jui" in French.
 */
function prefixesOf(
  count: number,
  sample: (index: number) => [time: number, Intl.DateTimeFormatOptions],
  shortest = 3,
): Map<string, number> {
  const prefixes = new Map<string, number>();
  for (const language of LANGUAGES) {
    const format = new Intl.DateTimeFormat(language, { ...sample(0)[1], timeZone: "UTC" });
    for (let number = 1; number <= count; number++) {
      const name = normalize(format.format(sample(number - 1)[0]));
      for (let length = shortest; length <= name.length; length++) {
        const prefix = name.slice(0, length);
        prefixes.set(prefix, (prefixes.get(prefix) ?? number) === number ? number : 0);
      }
    }
  }
  return prefixes;
}
