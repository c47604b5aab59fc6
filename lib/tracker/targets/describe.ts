import type { Value } from "@/db/schema";
import { humanize } from "@/lib/platform/text/humanize";
import { WEEKDAYS, type Week } from "@/lib/platform/time/week";
import { PRIORITIES } from "@/lib/tracker/tickets/priorities";
import type { Minutes } from "./input";
import { formatSpans, formatWorkingTime } from "./words";

// The sentences of the settings' journal lines. `old` is null in the first entry.

type Sides = Record<"old" | "new", Value>;

/** As in "Working hours were set to 09:00–17:00 on Monday and Tuesday; none on Sunday". */
export function describeHours(line: Sides): string {
  const [before, after] = [line.old, line.new] as unknown as [Week | null, Week];
  const days = new Map<string, string[]>();
  for (const day of WEEKDAYS) {
    const [from, to] = [before?.[day] ?? [], after[day]].map(
      (spans) => formatSpans(spans) || "none",
    );
    if (from === to) continue;
    const change = before ? `from ${from} to ${to}` : to!;
    days.set(change, [...(days.get(change) ?? []), humanize(day)]);
  }
  const list = new Intl.ListFormat("en-GB");
  const parts = [...days].map(([change, names]) => `${change} on ${list.format(names)}`);
  return `Working hours were ${before ? "modified" : "set to"} ${parts.join("; ")}`;
}

export function describeHolidays(line: Sides): string {
  const [before, after] = [line.old ?? [], line.new ?? []] as [string[], string[]];
  const only = (these: string[], others: string[], verb: string): string | [] => {
    const days = these.filter((day) => !others.includes(day));
    return days.length === 0
      ? []
      : `${days.join(", ")} ${days.length === 1 ? "was" : "were"} ${verb}`;
  };
  const parts = [only(after, before, "added"), only(before, after, "removed")].flat();
  return `Holidays: ${parts.join(" and ") || "none"}`;
}

/** As in "First answer: urgent was set to 1 h, low was removed". */
export function describeMinutes(label: string, line: Sides): string {
  const [before, after] = [line.old, line.new] as [Minutes | null, Minutes];
  const parts = PRIORITIES.flatMap((priority) => {
    const [from, to] = [before?.[priority], after[priority]].map(
      (minutes) => minutes && formatWorkingTime(minutes * 60),
    );
    if (!to) return from ? `${priority} (${from}) was removed` : [];
    if (!from) return `${priority} was set to ${to}`;
    return from === to ? [] : `${priority} was modified from ${from} to ${to}`;
  });
  return `${label}: ${parts.join(", ") || "no targets"}`;
}
