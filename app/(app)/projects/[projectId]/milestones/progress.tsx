import type { ReactNode } from "react";
import { counted } from "@/lib/platform/text/humanize";
import { estimateText } from "@/lib/tracker/fields/estimate";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import type { Progress } from "@/lib/tracker/milestones/progress";

interface MilestoneProgressProps {
  label: string;
  progress: Progress;
  /** With a unit it goes by estimate, and otherwise by count. */
  unit?: EstimateUnit;
}

/** A bar with its figures. What was cancelled is neither done nor left to do, so it is not in the bar. */
export function MilestoneProgress({ label, progress, unit }: MilestoneProgressProps): ReactNode {
  const { open, done, cancelled } = unit ? progress.estimate : progress.count;
  const [doneParts, openParts] = [Math.round(100 * done), Math.round(100 * open)];
  const percent = done > 0 ? Math.floor((100 * doneParts) / (doneParts + openParts)) : 0;
  const amount = (value: number): string =>
    unit ? estimateText(value, unit) : value.toLocaleString("en");
  const figures = [
    `${amount(done)} done`,
    `${amount(open)} open`,
    cancelled > 0 && `${amount(cancelled)} cancelled`,
    unit &&
      progress.unestimated > 0 &&
      `${counted(progress.unestimated, "ticket")} without an estimate`,
  ];
  const isEmpty = Object.values(progress.count).every((count) => count === 0);

  return (
    <div>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="h-2 overflow-hidden rounded-full bg-line forced-colors:border"
      >
        <div
          className="h-full bg-primary forced-colors:bg-[Highlight]"
          style={{ width: `${percent}%` }}
        />
      </div>
      <p className="mt-1.5 flex justify-between gap-3 text-xs text-muted tabular-nums">
        <span>{isEmpty ? "No tickets" : figures.filter(Boolean).join(" · ")}</span>{" "}
        {!isEmpty && <span className="font-medium text-ink">{percent}%</span>}
      </p>
    </div>
  );
}
