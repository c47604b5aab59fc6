import { clsx } from "clsx";
import type { ReactNode } from "react";
import { addDays } from "@/lib/platform/time/days";
import { extentOf } from "@/lib/tracker/roadmap/dates";
import { type Period, offsetOf } from "@/lib/tracker/roadmap/period";
import { type Item, describeDates, keyOf, nameOf } from "./items";
import { type Holding, useBar } from "./use-bar";

interface BarProps {
  item: Item;
  period: Period;
  held: boolean;
  /** Left out for someone who may not change dates. */
  holding?: Holding;
}

const INERT: Holding = { hold() {}, drop() {}, cancel() {}, edit() {} };

/** A bar from the start to the due day, or a diamond if only one is set. */
export function Bar({ item, period, held, holding }: BarProps): ReactNode {
  const handlers = useBar(item, held, period.days, holding ?? INERT);
  const { first, last } = extentOf(item)!;
  // A bar that is moved out of the period stays at its edge, and so keeps the focus.
  const left = Math.min(Math.max(0, offsetOf(period, first)), 100 - 100 / period.days);
  const right = Math.max(
    Math.min(100, offsetOf(period, addDays(last, 1))),
    left + 100 / period.days,
  );
  const isPoint = item.startOn === null || item.dueOn === null;
  const closed = item.type === "ticket" ? item.state.closed : item.closed;
  const color = item.type === "ticket" ? item.state.color : "var(--color-primary)";
  const label = `${nameOf(item)}: ${describeDates(item)}`;

  const shape = (
    <span
      style={{
        borderColor: color,
        background: `color-mix(in srgb, ${color} ${closed ? 15 : 55}%, var(--color-canvas))`,
      }}
      className={clsx(
        "pointer-events-none block shrink-0 border",
        isPoint ? "mx-auto size-3 rotate-45" : "w-full rounded",
        !isPoint && (item.type === "milestone" ? "h-5" : "h-3.5"),
        first < period.from && "rounded-l-none border-l-0",
        last > period.to && "rounded-r-none border-r-0",
      )}
    />
  );
  const frame = {
    style: { left: `${left}%`, width: `${right - left}%` },
    title: describeDates(item),
    "aria-label": label,
  };
  const placed = "absolute inset-y-1.5 flex items-center justify-center rounded";
  if (!holding) {
    return (
      <span role="img" {...frame} className={placed}>
        {shape}
      </span>
    );
  }

  const grip = "absolute inset-y-0 w-2 cursor-ew-resize rounded-sm group-hover:bg-ink/25";
  return (
    <>
      <button
        type="button"
        id={`bar-${keyOf(item)}`}
        aria-describedby="roadmap-keys"
        {...frame}
        {...handlers}
        className={clsx(
          placed,
          "group cursor-grab select-none before:absolute before:-inset-x-2.5 before:inset-y-0",
          held && "cursor-grabbing",
        )}
      >
        {shape}
        {first >= period.from && (
          <span
            data-grip="start"
            className={clsx(grip, isPoint ? "right-1/2 mr-2" : "right-full")}
          />
        )}
        {last <= period.to && (
          <span data-grip="due" className={clsx(grip, isPoint ? "left-1/2 ml-2" : "left-full")} />
        )}
      </button>
      {held && (
        <span
          style={right < 75 ? { left: `${right}%` } : { right: `${100 - Math.max(left, 25)}%` }}
          className="pointer-events-none absolute top-1.5 mx-4 rounded border bg-raised px-1.5 py-0.5 text-xs whitespace-nowrap shadow-xs"
        >
          {describeDates(item, "short")}
        </span>
      )}
    </>
  );
}
