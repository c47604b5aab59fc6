import { parseDate } from "@internationalized/date";
import { foldLabel } from "@/lib/platform/text/names";
import { daysBetween } from "@/lib/platform/time/days";
import type { Days } from "./days";

export interface Suggestion {
  name: string;
  startOn: string | null;
  dueOn: string | null;
}

/** The milestone that would follow this one. What cannot be guessed is left empty. */
export function suggestNext(milestone: Days & { name: string }, taken: string[]): Suggestion {
  return { name: nextName(milestone.name, new Set(taken.map(foldLabel))), ...nextDays(milestone) };
}

/** Raises the last number, past the names that are taken: "Sprint 09" gives "Sprint 10". */
function nextName(name: string, taken: Set<string>): string {
  const last = [...name.matchAll(/\d+/g)].at(-1);
  if (!last) return "";
  const [before, after] = [name.slice(0, last.index), name.slice(last.index + last[0].length)];
  for (let number = BigInt(last[0]) + 1n; ; number++) {
    const next = before + String(number).padStart(last[0].length, "0") + after;
    if (!taken.has(foldLabel(next))) return next;
  }
}

function nextDays({ startOn, dueOn }: Days): Omit<Suggestion, "name"> {
  if (!startOn || !dueOn) return { startOn: null, dueOn: null };
  const [start, due] = [parseDate(startOn), parseDate(dueOn)];
  const after = due.add({ days: 1 });
  if (start.day === 1 && after.day === 1) {
    const months = 12 * (after.year - start.year) + after.month - start.month;
    return { startOn: String(after), dueOn: String(after.add({ months }).subtract({ days: 1 })) };
  }
  // A sprint keeps its weekdays if it leaves out a weekend, or ends on the day on which the next begins.
  const length = daysBetween(startOn, dueOn) + 1;
  const weeks = Math.round(length / 7);
  const startsTheWeek = new Date(startOn).getUTCDay() <= 1;
  const spare = 7 * weeks - length;
  const keepsWeekdays = weeks > 0 && (spare === -1 || (startsTheWeek && [1, 2].includes(spare)));
  const days = keepsWeekdays ? 7 * weeks : length;
  return { startOn: String(start.add({ days })), dueOn: String(due.add({ days })) };
}
