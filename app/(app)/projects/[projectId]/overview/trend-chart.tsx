import type { ReactNode } from "react";
import { LineChart } from "@/components/charts/line-chart";
import { calendarDay } from "@/lib/platform/time/format";
import type { Point } from "@/lib/tracker/history/trend";

const OPEN = { name: "open", label: "Open", className: "stroke-success" } as const;
const DONE = { name: "done", label: "Done", className: "stroke-accent", dash: "5 4" } as const;
const CANCELLED = {
  name: "cancelled",
  label: "Cancelled",
  className: "stroke-muted",
  dash: "2 3",
} as const;

/**
 * A chart of open and closed tickets, rendered on the server. Done and cancelled ones get a line each,
 * once any is cancelled. Each day's counts show on hover.
 */
export function TrendChart({ trend: points }: { trend: Point[] }): ReactNode {
  const trend = points.map((point) => ({ ...point, done: point.closed - point.cancelled }));
  const split = trend.some(({ cancelled }) => cancelled > 0);
  const series = split ? [OPEN, DONE, CANCELLED] : [OPEN, { ...DONE, label: "Closed" }];
  const [first, last] = [trend[0]!, trend.at(-1)!];

  return (
    <LineChart
      label={`From ${describePoint(first, split)} to ${describePoint(last, split)}`}
      lines={series.map((line) => ({ ...line, values: trend.map((point) => point[line.name]) }))}
      places={trend.map((_, x) => x)}
      width={trend.length - 1}
      ends={[calendarDay(first.day, "short"), calendarDay(last.day, "short")]}
    >
      {trend.map((point, x) => (
        <rect
          key={point.day}
          x={x - 0.5}
          width={1}
          height="100%"
          className="fill-transparent hover:fill-ink/8"
        >
          <title>{describePoint(point, split)}</title>
        </rect>
      ))}
    </LineChart>
  );
}

function describePoint({ day, open, closed, cancelled }: Point, split: boolean): string {
  const rest = split
    ? `, ${closed - cancelled} done and ${cancelled} cancelled`
    : ` and ${closed} closed`;
  return `${open} open${rest} on ${calendarDay(day)}`;
}
