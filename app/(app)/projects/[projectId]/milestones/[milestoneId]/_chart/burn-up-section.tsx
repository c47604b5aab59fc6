import type { ReactNode } from "react";
import type { Milestone } from "@/db/schema";
import { calendarDay } from "@/lib/platform/time/format";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import type { BurnUp } from "@/lib/tracker/milestones/history/burn-up";
import { BurnUpChart } from "./burn-up-chart";
import { DayForm } from "./day-form";

interface BurnUpSectionProps {
  milestone: Milestone;
  chart: BurnUp;
  /** With a unit it goes by estimate, and otherwise by count. */
  unit?: EstimateUnit;
}

export function BurnUpSection({
  milestone,
  chart: { life, points },
  unit,
}: BurnUpSectionProps): ReactNode {
  return (
    <section aria-label="Burn-up">
      <div className="mb-3 flex flex-wrap items-end gap-x-4 gap-y-2">
        <div className="min-w-0 flex-1 basis-64">
          <h2 className="text-base font-semibold">Burn-up</h2>
          <p className="text-muted">
            {life.closing
              ? `Up to the closing on ${calendarDay(life.closing.day)}.`
              : "It has a point for the end of each day."}{" "}
            Choose a day to see the milestone as it stood then.
          </p>
        </div>
        <DayForm milestone={milestone} life={life} day={points[0]!.day} />
      </div>
      <BurnUpChart milestone={milestone} points={points} unit={unit} />
    </section>
  );
}
