import * as z from "zod";
import { day, string } from "@/lib/platform/input/fields";
import { humanize } from "@/lib/platform/text/humanize";
import { ALL_DAY, weekOf } from "@/lib/platform/time/week";
import { isTimeZone } from "@/lib/platform/time/zones";
import { PRIORITIES, type Priority } from "@/lib/tracker/tickets/priorities";

export const MIN_MINUTES = 5;
export const MAX_MINUTES = 52 * 7 * 24 * 60;
const MAX_SPANS = 6;
const MAX_HOLIDAYS = 500;

export type Minutes = Record<Priority, number | null>;

export function minutesBy<Value>(of: (priority: Priority) => Value): Record<Priority, Value> {
  return Object.fromEntries(PRIORITIES.map((one) => [one, of(one)])) as Record<Priority, Value>;
}

/** What holds until a project sets anything: all time counts, and there are no targets. */
export const UNSET = {
  timeZone: "UTC",
  hours: weekOf(() => [ALL_DAY]),
  holidays: [] as string[],
  answerMinutes: minutesBy<number | null>(() => null),
  closeMinutes: minutesBy<number | null>(() => null),
};

export type TargetSettings = typeof UNSET;

function spansOn(weekday: string) {
  const on = `on ${humanize(weekday)}`;
  const form = `${on} must be a list of times such as {"from": "09:00", "to": "17:00"}`;
  const start = z.string(form).regex(/^([01]\d|2[0-3]):[0-5]\d$/, form);
  const end = z
    .string(form)
    .regex(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/, form)
    .overwrite((time) => (time === "24:00" ? "00:00" : time));
  return z
    .array(z.object({ from: start, to: end }, form), form)
    .max(MAX_SPANS, `${on} have too many parts (maximum is ${MAX_SPANS})`);
}

function minutesFor(priority: Priority) {
  const range = `for ${priority} priority must be a whole number from ${MIN_MINUTES} to ${MAX_MINUTES}, or null`;
  return z.int(range).min(MIN_MINUTES, range).max(MAX_MINUTES, range).nullish();
}

const minutes = () =>
  z.strictObject(
    minutesBy(minutesFor),
    `must be an object whose keys are among ${PRIORITIES.join(", ")}`,
  );

/** The days are checked together, so that the error can name the wrong one. */
export const holidaysInput = z
  .array(z.unknown(), "must be a list of days")
  .max(MAX_HOLIDAYS, { error: `are too many (maximum is ${MAX_HOLIDAYS})`, abort: true })
  .refine((days) => days.every(isDay), {
    error: ({ input }) => {
      const wrong = JSON.stringify((input as unknown[]).find((one) => !isDay(one)));
      return `must be days such as 2026-12-25, and ${String(wrong).slice(0, 40)} is not one`;
    },
  })
  .overwrite((days) => [...new Set(days as string[])].sort())
  .meta({ items: { type: "string", format: "date" } }) as z.ZodType<string[], string[]>;

export const targetsInput = z
  .object({
    timeZone: string().refine(isTimeZone, "is not a known time zone"),
    hours: z
      .strictObject(
        weekOf((weekday) => spansOn(weekday).optional()),
        "must be an object whose keys are among monday to sunday",
      )
      .describe(
        "The whole week: a day that is left out has no hours. A span that does not end after its start ends on the next day.",
      ),
    holidays: holidaysInput.describe("Days on which no working hours begin."),
    answerMinutes: minutes().describe(
      "The working time allowed for the first answer, by priority. Null removes a target, and a priority that is left out keeps its own.",
    ),
    closeMinutes: minutes().describe("The same for closing."),
  })
  .partial();

function isDay(value: unknown): boolean {
  return day().safeParse(value).success;
}
