import * as z from "zod";
import { weekOf } from "@/lib/platform/time/week";
import { MAX_MINUTES, MIN_MINUTES, holidaysInput, minutesBy } from "@/lib/tracker/targets/input";
import { readMinutes, readSpans } from "@/lib/tracker/targets/typed";

function typed<Value>(read: (text: string) => Value | undefined, problem: string) {
  return z.string().transform((text, context): Value => {
    const value = read(text);
    if (value === undefined) context.addIssue(problem);
    return value ?? (null as Value);
  });
}

const minutes = typed(readMinutes, "must be in hours or minutes, such as 4 h or 30 min")
  .refine((value) => value === null || value >= MIN_MINUTES, `must be at least ${MIN_MINUTES} min`)
  .refine((value) => value === null || value <= MAX_MINUTES, "can't be more than a year");

const spans = typed(readSpans, "must be times on a 24-hour clock, such as 09:00-17:00");

/** Turns the form's texts into the verb's input. */
export const targetsSchema = z.object({
  timeZone: z.string(),
  hours: z.object(weekOf(() => spans)),
  holidays: z
    .string()
    .transform((text): string[] => text.split(/[\n,;]/).flatMap((day) => day.trim() || []))
    .pipe(holidaysInput),
  answerMinutes: z.object(minutesBy(() => minutes)),
  closeMinutes: z.object(minutesBy(() => minutes)),
});
