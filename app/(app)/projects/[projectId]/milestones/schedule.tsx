"use client";

import { clsx } from "clsx";
import type { ReactNode } from "react";
import { Time, useToday } from "@/components/ui/time";
import { type Days, daysText, timeLeft } from "@/lib/tracker/milestones/days";

/** A milestone's days, and how long is left by the reader's calendar, or when it was closed. */
export function Schedule({ closedAt, ...days }: Days & { closedAt: Date | null }): ReactNode {
  const left = timeLeft(days, useToday());
  return (
    <>
      {daysText(days)}
      {(closedAt || left) && " · "}
      {closedAt ? (
        <>
          Closed <Time at={closedAt} />
        </>
      ) : (
        <span
          suppressHydrationWarning
          className={clsx("whitespace-nowrap", left?.overdue && "text-danger")}
        >
          {left?.text}
        </span>
      )}
    </>
  );
}
