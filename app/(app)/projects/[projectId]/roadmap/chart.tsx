"use client";

import { clsx } from "clsx";
import {
  type KeyboardEvent,
  type ReactNode,
  Suspense,
  lazy,
  useEffect,
  useOptimistic,
  useRef,
  useState,
} from "react";
import { useAction } from "@/components/actions/use-action";
import { Link } from "@/components/ui/link";
import { useToday } from "@/components/ui/time";
import { withQuery } from "@/lib/channels/web/paths";
import { addDays } from "@/lib/platform/time/days";
import { type Dates, extentOf } from "@/lib/tracker/roadmap/dates";
import type { Period } from "@/lib/tracker/roadmap/period";
import { Arrows } from "./arrows";
import { Axis, Grid } from "./axis";
import { Bar } from "./bar";
import {
  type Item,
  ROW_HEIGHT,
  type Row,
  describeDates,
  isItem,
  keyOf,
  nameOf,
  schedule,
} from "./items";
import { RowLabel } from "./labels";
import type { Holding } from "./use-bar";

const DatesDialog = lazy(async () => ({ default: (await import("./dates-dialog")).DatesDialog }));

interface ChartProps {
  projectId: number;
  rows: Row[];
  period: Period;
  editable: boolean;
  /** This page without its first day. */
  path: string;
}

interface Change {
  key: string;
  dates: Dates;
}

const LABELS =
  "sticky left-0 z-10 flex w-(--labels) shrink-0 items-center gap-1.5 border-r bg-canvas px-2";

export function Chart({ projectId, rows: stored, period, editable, path }: ChartProps): ReactNode {
  // A change is shown optimistically, and rolled back if the server refuses it.
  const [settled, show] = useOptimistic(stored, withChange);
  const [, run] = useAction();
  // `base` has the days when the bar was picked up, so that the verb notices a change made since.
  const [held, setHeld] = useState<Change & { base: Dates }>();
  const [edited, setEdited] = useState<Item>();
  const [announcement, announce] = useState("");
  const today = useToday();
  const rows = held ? withChange(settled, held) : settled;

  // On a narrow screen, start at today rather than at the period's first day.
  const region = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const line = region.current!.querySelector<HTMLElement>("[data-today]");
    region.current!.scrollLeft = line ? line.offsetLeft - 40 : 0;
  }, [period.from, period.scale]);

  const holdingOf = (item: Item): Holding => ({
    hold(dates) {
      const { startOn, dueOn } = item;
      const key = keyOf(item);
      setHeld({ key, dates, base: held?.key === key ? held.base : { startOn, dueOn } });
      announce(
        `${describeDates(dates)}.${held ? "" : " Press Enter to save, or Escape to cancel."}`,
      );
    },
    drop() {
      if (!held) return;
      const { dates, base } = held;
      setHeld(undefined);
      announce("");
      if (dates.startOn === base.startOn && dates.dueOn === base.dueOn) return;
      run(() => {
        show(held);
        return schedule(item, { ...dates, base });
      });
    },
    cancel() {
      setHeld(undefined);
      announce("Cancelled.");
    },
    edit: () => setEdited(item),
  });

  const track = (item: Item): ReactNode => {
    const extent = extentOf(item);
    const isHeld = held?.key === keyOf(item);
    const aside = "absolute top-2.5 mx-2 bg-canvas px-1 text-xs text-muted";
    if (!extent) {
      return editable ? (
        <button
          type="button"
          aria-label={`Set dates of ${nameOf(item)}`}
          onClick={() => setEdited(item)}
          className={clsx(aside, "underline")}
        >
          Set dates
        </button>
      ) : (
        <span className={aside}>No dates</span>
      );
    }
    const later = extent.first > period.to;
    if (item.type === "milestone" && !isHeld && (later || extent.last < period.from)) {
      return (
        <Link
          href={withQuery(path, { from: addDays(extent.first, -7) })}
          className={clsx(aside, "underline", later && "right-0")}
        >
          {later ? `${describeDates(item)} →` : `← ${describeDates(item)}`}
        </Link>
      );
    }
    return (
      <Bar {...{ item, period }} held={isHeld} holding={editable ? holdingOf(item) : undefined} />
    );
  };

  return (
    <>
      <div
        ref={region}
        role="region"
        aria-label="Roadmap"
        tabIndex={0}
        className="isolate max-h-[75dvh] scroll-pt-12 scroll-pl-(--labels) overflow-auto rounded-lg border [--labels:9.5rem] sm:[--labels:19rem]"
      >
        <div className="min-w-[calc(var(--labels)+44rem)]">
          <div className="sticky top-0 z-20 flex border-b bg-canvas">
            <div className={LABELS} />
            <Axis period={period} />
          </div>
          <div className="relative">
            <div aria-hidden className="absolute inset-y-0 right-0 left-(--labels) overflow-hidden">
              <Grid {...{ period, today }} />
              <Arrows {...{ rows, period }} />
            </div>
            <ul onKeyDown={focusNextBar}>
              {rows.map((row, index) => (
                <li
                  key={isItem(row) ? keyOf(row) : index}
                  style={{ height: ROW_HEIGHT }}
                  className={clsx(
                    "flex",
                    index > 0 && ["milestone", "heading"].includes(row.type) && "border-t",
                  )}
                >
                  <div className={LABELS}>
                    <RowLabel {...{ row, projectId }} />
                  </div>
                  <div data-track className="relative flex-1 overflow-x-clip">
                    {isItem(row) && track(row)}
                  </div>
                </li>
              ))}
            </ul>
          </div>
        </div>
      </div>
      <p aria-live="assertive" aria-atomic className="sr-only">
        {announcement}
      </p>
      <Suspense>
        {edited && <DatesDialog item={edited} onClose={() => setEdited(undefined)} />}
      </Suspense>
    </>
  );
}

function withChange(rows: Row[], { key, dates }: Change): Row[] {
  return rows.map((row) => (isItem(row) && keyOf(row) === key ? { ...row, ...dates } : row));
}

function focusNextBar(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const bars = [...event.currentTarget.querySelectorAll<HTMLElement>("[data-track] button")];
  const index = bars.indexOf(event.target as HTMLElement);
  if (!step || index < 0) return;
  event.preventDefault();
  bars[index + step]?.focus();
}
