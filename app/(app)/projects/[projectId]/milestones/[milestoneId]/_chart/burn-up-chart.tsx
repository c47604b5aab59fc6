import { clsx } from "clsx";
import type { ReactNode } from "react";
import { LineChart } from "@/components/charts/line-chart";
import { Link } from "@/components/ui/link";
import type { Milestone } from "@/db/schema";
import { paths } from "@/lib/channels/web/paths";
import { daysBetween } from "@/lib/platform/time/days";
import { calendarDay } from "@/lib/platform/time/format";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import type { BurnUpPoint } from "@/lib/tracker/milestones/history/burn-up";
import { progressText, scopeOf } from "./words";

/** The axis reaches a later due date, unless that would squeeze the days so far into less than this. */
const LEAST_SHARE = 0.1;
const ALWAYS_SHOWN_DAYS = 120;

interface BurnUpChartProps {
  milestone: Milestone;
  points: BurnUpPoint[];
  /** With a unit it goes by estimate, and otherwise by count. */
  unit?: EstimateUnit;
}

/** Scope and done by day. A day on it links to the look back, and a table has the same figures. */
export function BurnUpChart({ milestone, points, unit }: BurnUpChartProps): ReactNode {
  const days = points.map((point) => {
    const figures = unit ? point.estimate : point.count;
    const place = daysBetween(points[0]!.day, point.day);
    const date = calendarDay(point.day);
    const text = `${progressText(point, unit)} on ${date}`;
    return { ...figures, scope: scopeOf(figures), day: point.day, date, place, text };
  });
  const [first, last] = [days[0]!, days.at(-1)!];
  const due = duePlace(first.day, last.place, milestone.dueOn);
  const lastDay = due !== undefined && due > last.place ? milestone.dueOn! : last.day;
  const width = Math.max(1, last.place, due ?? 0);
  const share = (place: number): string => `${((100 * place) / width).toFixed(2)}%`;
  const dateOf = (day: string): string =>
    calendarDay(day, first.day.slice(0, 4) === lastDay.slice(0, 4) ? "short" : "long");
  /** Halfway to the day before. */
  const edge = (index: number): number =>
    index === 0
      ? 0
      : Math.min(width, (days[index - 1]!.place + (days[index]?.place ?? last.place + 1)) / 2);

  return (
    <>
      <LineChart
        label={days.length > 1 ? `From ${first.text} to ${last.text}` : last.text}
        lines={[
          {
            label: "Scope",
            className: "stroke-accent",
            dash: "5 4",
            values: days.map(({ scope }) => scope),
          },
          {
            label: "Done",
            className: "stroke-success",
            area: "fill-success/15",
            values: days.map(({ done }) => done),
          },
        ]}
        places={days.map(({ place }) => place)}
        width={width}
        ends={[dateOf(first.day), lastDay === first.day ? "" : dateOf(lastDay)]}
        overlay={
          // The links are for a pointer. The keyboard has the date field, in place of a hundred stops.
          <div aria-hidden className="absolute inset-0 flex *:shrink-0 [&>a:hover]:bg-ink/8">
            {days.map(({ day, text }, index) => (
              <Link
                key={day}
                href={paths.pastMilestone(milestone, day)}
                title={text}
                tabIndex={-1}
                style={{ width: share(edge(index + 1) - edge(index)) }}
              />
            ))}
            {due !== undefined && (
              <div
                style={{ left: share(due) }}
                className="pointer-events-none absolute inset-y-0 border-l-2 border-dotted border-control"
              >
                <span
                  className={clsx(
                    "absolute -top-4.5 whitespace-nowrap text-ink",
                    due > width / 2 ? "right-0" : "-left-0.5",
                  )}
                >
                  Due {calendarDay(milestone.dueOn!, "short")}
                </span>
              </div>
            )}
          </div>
        }
      />
      <div className="sr-only">
        <table>
          <caption>Burn-up, in {unit ?? "tickets"}</caption>
          <thead>
            <tr>
              {["Day", "Scope", "Done", "Cancelled"].map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {days.map(({ day, date, scope, done, cancelled }) => (
              <tr key={day}>
                <th scope="row">{date}</th>
                <td>{scope}</td>
                <td>{done}</td>
                <td>{cancelled}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

/** The due date's place on the axis, if it is to have one. */
function duePlace(firstDay: string, length: number, dueOn: string | null): number | undefined {
  const place = dueOn ? daysBetween(firstDay, dueOn) : -1;
  return place >= 0 && place <= Math.max(ALWAYS_SHOWN_DAYS, length / LEAST_SHARE)
    ? place
    : undefined;
}
