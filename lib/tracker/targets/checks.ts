import { type FieldErrors, Invalid } from "@/lib/platform/errors";
import { weeklyMinutes } from "@/lib/platform/time/week";
import { PRIORITIES } from "@/lib/tracker/tickets/priorities";
import type { TargetSettings } from "./input";
import { formatWorkingTime } from "./words";

/** Refuses settings whose parts do not fit together. */
export function checkSettings(settings: TargetSettings): void {
  const year = 52 * weeklyMinutes(settings.hours);
  if (year === 0) throw new Invalid({ hours: ["must include some working time"] });

  const errors: FieldErrors = {};
  const refuse = (field: string, problem: string): void =>
    void (errors[field] ??= []).push(problem);
  for (const priority of PRIORITIES) {
    for (const field of ["answerMinutes", "closeMinutes"] as const) {
      if ((settings[field][priority] ?? 0) <= year) continue;
      const most = formatWorkingTime(year * 60);
      refuse(
        field,
        `for ${priority} priority can't be more than a year of working hours (${most})`,
      );
    }
    const [answer, close] = [settings.answerMinutes[priority], settings.closeMinutes[priority]];
    if (answer && close && close < answer)
      refuse("closeMinutes", `for ${priority} priority can't be less than for the first answer`);
  }
  if (Object.keys(errors).length > 0) throw new Invalid(errors);
}
