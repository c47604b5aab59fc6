import type { EstimateUnit } from "./field";

export const MAX_ESTIMATE = 100_000;

/** An estimate or a sum of them in words: "1.5 hours", "1 point". */
export function estimateText(amount: number, unit: EstimateUnit | null): string {
  return unit ? `${amount} ${amount === 1 ? unit.slice(0, -1) : unit}` : String(amount);
}
