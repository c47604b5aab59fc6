import { clsx } from "clsx";
import type { ReactNode } from "react";
import { type Period, daysOf, offsetOf } from "@/lib/tracker/roadmap/period";

const MONTH = new Intl.DateTimeFormat("en-GB", { month: "short", timeZone: "UTC" });

/** The months, and below them the days or the Mondays if there is room. */
export function Axis({ period }: { period: Period }): ReactNode {
  const days = daysOf(period);
  // A first month of a few days has no room for its name.
  const months = days.filter(
    (day, index) =>
      day.endsWith("-01") ||
      (index === 0 && !days.slice(1, period.days / 12).some((next) => next.endsWith("-01"))),
  );
  const numbered = { weeks: days, months: days.filter(isMonday), year: [] }[period.scale];
  return (
    <div aria-hidden className="relative h-10 flex-1 overflow-hidden text-xs text-muted">
      {months.map((day, index) => (
        <span
          key={day}
          style={at(period, day)}
          className="absolute top-1 pl-1 font-medium whitespace-nowrap text-ink"
        >
          {MONTH.format(new Date(day))}
          {period.scale !== "year" &&
            (index === 0 || day.endsWith("-01-01")) &&
            ` ${day.slice(0, 4)}`}
          {period.scale === "year" && (index === 0 || day.endsWith("-01-01")) && (
            <span className="block font-normal text-muted">{day.slice(0, 4)}</span>
          )}
        </span>
      ))}
      {numbered.map((day) => (
        <span
          key={day}
          style={at(period, day)}
          className="absolute bottom-1 pl-1 text-[11px] tabular-nums"
        >
          {Number(day.slice(8))}
        </span>
      ))}
    </div>
  );
}

/** The lines behind the bars: weeks or months, and today. */
export function Grid({ period, today }: { period: Period; today: string }): ReactNode {
  const starts = daysOf(period).filter((day) =>
    period.scale === "year" ? day.endsWith("-01") : isMonday(day),
  );
  const line = "absolute inset-y-0 border-l";
  return (
    <>
      {starts.map((day) => (
        <span key={day} style={at(period, day)} className={line} />
      ))}
      {today >= period.from && today <= period.to && (
        <span
          data-today
          style={{ left: `${offsetOf(period, today) + 50 / period.days}%` }}
          className={clsx(line, "border-l-2 border-accent/60")}
        />
      )}
    </>
  );
}

function at(period: Period, day: string): { left: string } {
  return { left: `${offsetOf(period, day)}%` };
}

function isMonday(day: string): boolean {
  return new Date(day).getUTCDay() === 1;
}
