import { plain } from "./plain";

const LANGUAGES = ["en", "fr", "de", "es", "pt"];

const MONTHS = startsOf(12, (index) => [Date.UTC(2001, index), { month: "long" }]).set("mrz", 3);
const WEEKDAYS = startsOf(7, (index) => [Date.UTC(2001, 0, 1 + index), { weekday: "long" }], 2);

/** From 1 to 12, for a month's name or any beginning of it that no other month has. */
export function monthCalled(word: string): number | undefined {
  return MONTHS.get(word) || undefined;
}

export function isWeekday(word: string): boolean {
  return WEEKDAYS.has(word);
}

/** Each beginning of each name, with its number, or 0 if it could be two: "jui" in French. */
function startsOf(
  count: number,
  sample: (index: number) => [time: number, Intl.DateTimeFormatOptions],
  shortest = 3,
): Map<string, number> {
  const starts = new Map<string, number>();
  for (const language of LANGUAGES) {
    const format = new Intl.DateTimeFormat(language, { ...sample(0)[1], timeZone: "UTC" });
    for (let number = 1; number <= count; number++) {
      const name = plain(format.format(sample(number - 1)[0]));
      for (let length = shortest; length <= name.length; length++) {
        const start = name.slice(0, length);
        starts.set(start, (starts.get(start) ?? number) === number ? number : 0);
      }
    }
  }
  return starts;
}
