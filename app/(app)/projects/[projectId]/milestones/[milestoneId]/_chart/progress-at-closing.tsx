import { isDeepStrictEqual } from "node:util";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import type { Milestone } from "@/db/schema";
import { paths } from "@/lib/channels/web/paths";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import type { BurnUp } from "@/lib/tracker/milestones/history/burn-up";
import type { Progress } from "@/lib/tracker/milestones/progress";
import { MilestoneProgress } from "../../progress";

interface ProgressAtClosingProps {
  milestone: Milestone;
  chart: BurnUp;
  now: Progress;
  unit?: EstimateUnit;
  /** The bar of the present progress. */
  children: ReactNode;
}

/**
 * Puts a closed milestone's progress at its closing before the present one, if they differ. With its open
 * tickets carried over, it would otherwise look as if everything had been done.
 */
export function ProgressAtClosing({
  milestone,
  chart,
  now,
  unit,
  children,
}: ProgressAtClosingProps): ReactNode {
  const { day, ...then } = chart.points.at(-1)!;
  if (!chart.life.closing || isDeepStrictEqual(then, now)) return children;
  return (
    <div className="grid gap-x-8 gap-y-4 sm:grid-cols-2">
      <div>
        <p className="mb-1.5 flex justify-between gap-3">
          <span className="font-medium">When it closed</span>{" "}
          <Link href={paths.pastMilestone(milestone, day)} className="text-link">
            See its tickets then
          </Link>
        </p>
        <MilestoneProgress label="Progress when it closed" progress={then} unit={unit} />
      </div>
      <div>
        <p className="mb-1.5 font-medium">Now</p>
        {children}
      </div>
    </div>
  );
}
