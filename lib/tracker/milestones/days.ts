import { Invalid } from "@/lib/platform/errors";
import { counted } from "@/lib/platform/text/humanize";
import { daysBetween } from "@/lib/platform/time/days";
import { calendarDay } from "@/lib/platform/time/format";

export interface Days {
  startOn?: string | null;
  dueOn?: string | null;
}

/** Refuses changes that would put the start after the due day, beside the day that changed. */
export function checkDays(stored: Days, changes: Days): void {
  const { startOn, dueOn } = { ...stored, ...changes };
  if (!startOn || !dueOn || startOn <= dueOn) return;
  const [field, label, problem] =
    "startOn" in changes
      ? ["startOn", "Start date", "can't be after the due date"]
      : ["dueOn", "Due date", "can't be before the start date"];
  throw Object.assign(new Invalid({ [field]: [problem] }), { message: `${label} ${problem}.` });
}

/** "4 – 15 January 2027" for a sprint, "Due 15 January 2027" for a release. */
export function daysText({ startOn, dueOn }: Days): string {
  if (!startOn) return dueOn ? `Due ${calendarDay(dueOn)}` : "No due date";
  if (!dueOn) return `From ${calendarDay(startOn)}`;
  if (startOn === dueOn) return calendarDay(dueOn);
  // The month and the year are said once if they are the same.
  const words =
    startOn.slice(0, 7) === dueOn.slice(0, 7)
      ? 1
      : startOn.slice(0, 4) === dueOn.slice(0, 4)
        ? 2
        : 3;
  return `${calendarDay(startOn).split(" ", words).join(" ")} – ${calendarDay(dueOn)}`;
}

/** How far off an open milestone's start or end is. */
export function timeLeft(
  { startOn, dueOn }: Days,
  today: string,
): { text: string; overdue?: true } | undefined {
  if (startOn && startOn > today)
    return { text: `Starts in ${counted(daysBetween(today, startOn), "day")}` };
  if (!dueOn) return undefined;
  const days = daysBetween(today, dueOn);
  if (days < 0) return { text: `${counted(-days, "day")} overdue`, overdue: true };
  return { text: days === 0 ? "Due today" : `${counted(days, "day")} left` };
}
