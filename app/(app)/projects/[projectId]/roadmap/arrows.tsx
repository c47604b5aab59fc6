import type { ReactNode } from "react";
import { addDays } from "@/lib/platform/time/days";
import { endsTooLate, extentOf } from "@/lib/tracker/roadmap/dates";
import { type Period, offsetOf } from "@/lib/tracker/roadmap/period";
import { ROW_HEIGHT, type Row } from "./items";

/** How far, in percent of the width, a curve runs level before it turns. */
const BEND = 2.5;

/** An arrow from the end of each blocker to the start of what it blocks, if both have a row. */
export function Arrows({ rows, period }: { rows: Row[]; period: Period }): ReactNode {
  const placed = new Map(
    rows.flatMap((row, index) => {
      const extent = row.type === "ticket" && extentOf(row);
      if (!extent) return [];
      const ends = {
        left: Math.max(0, offsetOf(period, extent.first)),
        right: Math.min(100, offsetOf(period, addDays(extent.last, 1))),
        y: (index + 0.5) * ROW_HEIGHT,
      };
      return [[row.id, { ...row, ...ends }] as const];
    }),
  );
  const arrows = [...placed.values()].flatMap((to) =>
    to.blockers.flatMap(({ id, closed }) => {
      const from = placed.get(id);
      if (!from) return [];
      const late = !closed && !to.state.closed && endsTooLate(from, to);
      const tone = late ? "text-danger" : closed ? "text-control/60" : "text-muted";
      return { key: `${id}-${to.id}`, from, to, late, tone };
    }),
  );

  return (
    <>
      {/* The picture is stretched to the width, so the arrowheads are drawn apart from it. */}
      <svg
        viewBox={`0 0 100 ${rows.length * ROW_HEIGHT}`}
        preserveAspectRatio="none"
        className="absolute inset-0 size-full"
      >
        {arrows.map(({ key, from, to, late, tone }) => (
          <path
            key={key}
            data-arrow={key}
            d={`M${from.right} ${from.y} C${from.right + BEND} ${from.y} ${to.left - 2 * BEND} ${to.y} ${to.left - 0.3} ${to.y}`}
            vectorEffect="non-scaling-stroke"
            strokeDasharray={late ? "4 3" : undefined}
            className={`fill-none stroke-current stroke-[1.5] ${tone}`}
          />
        ))}
      </svg>
      {arrows.map(({ key, to, tone }) => (
        <span
          key={key}
          style={{ left: `${to.left}%`, top: to.y }}
          className={`absolute -translate-x-full -translate-y-1/2 border-y-4 border-l-6 border-y-transparent border-l-current ${tone}`}
        />
      ))}
    </>
  );
}
