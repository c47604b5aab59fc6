import type { EstimateUnit } from "@/lib/tracker/fields/field";

/** Hours and points are never added together. With `more`, summing stopped at its limit. */
export type EstimateSum = Partial<Record<EstimateUnit, number>> & { more?: true };

/** "1,200 hours", "1 point", "8 hours and 3 points" or "10,001+ points". */
export function printSum(sum: EstimateSum): string {
  return (["hours", "points"] as const)
    .flatMap((unit) => {
      const amount = sum[unit];
      if (amount === undefined) return [];
      return `${amount.toLocaleString("en")}${sum.more ? "+" : ""} ${amount === 1 ? unit.slice(0, -1) : unit}`;
    })
    .join(" and ");
}
