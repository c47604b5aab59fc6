import { counted } from "@/lib/platform/text/humanize";
import { estimateText } from "@/lib/tracker/fields/estimate";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import type { Amount } from "@/lib/tracker/milestones/history/changes";
import { addUp } from "@/lib/tracker/milestones/history/flows";
import type { Progress, Tally } from "@/lib/tracker/milestones/progress";

/** A cancelled ticket is not in the scope. */
export function scopeOf({ open, done }: Tally): number {
  return addUp(open, done);
}

/** "3 of 8 tickets done" or, with a unit, "5 of 13 points done". */
export function progressText({ count, estimate }: Progress, unit?: EstimateUnit): string {
  return unit
    ? `${estimate.done} of ${estimateText(scopeOf(estimate), unit)} done`
    : `${count.done.toLocaleString("en")} of ${counted(scopeOf(count), "ticket")} done`;
}

/** "3 tickets" or, with a unit, "3 tickets, 8 points". */
export function amountText({ count, estimate }: Amount, unit?: EstimateUnit): string {
  return counted(count, "ticket") + (unit ? `, ${estimateText(estimate, unit)}` : "");
}
