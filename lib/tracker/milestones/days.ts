import { Invalid } from "@/lib/platform/errors";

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
