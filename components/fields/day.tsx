"use client";

import { clsx } from "clsx";
import type { ReactNode } from "react";
import { useToday } from "@/components/ui/time";
import { calendarDay } from "@/lib/platform/time/format";
import type { Field } from "@/lib/tracker/fields/field";

interface DayProps {
  field: Field<"date">;
  day: string;
  /** A closed ticket is never overdue. */
  closed?: boolean;
  /**
   * The short form for a list, "Due 5 Jan". It omits a past day of a field that is never overdue.
   */
  short?: boolean;
}

export function Day({ field: { prefix, overduePrefix }, day, closed, short }: DayProps): ReactNode {
  const passed = day < useToday();
  const overdue = passed && !closed && overduePrefix !== null;
  if (short && passed && !overdue) return null;
  const text = short
    ? `${overdue ? overduePrefix : prefix} ${calendarDay(day, "short")}`
    : `${calendarDay(day)}${overdue ? " (overdue)" : ""}`;
  return (
    <time
      dateTime={day}
      suppressHydrationWarning
      className={clsx(short && "whitespace-nowrap", overdue && "text-danger")}
    >
      {text}
    </time>
  );
}
