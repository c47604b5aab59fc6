import { readDuration } from "@/lib/tracker/time/duration";
import type { EstimateUnit } from "./field";

const UNIT_WORDS = { hours: /\s*(h|hrs?|hours?)$/i, points: /\s*(p|pts?|points?)$/i };

// "1,500" is refused, since its comma means different things in different countries.
const NUMBER = /^-?(\d+\.?\d*|\.\d+|\d*,\d\d?)$/;

/**
 * A typed estimate as a verb takes it: "1.5", "1,5", "3 points" or, in hours, "1h 30m". What cannot be
 * read exactly stays text, which no verb takes.
 */
export function readEstimate(typed: string, unit: EstimateUnit | null): number | string | null {
  const text = typed.trim();
  if (text === "") return null;
  if (text.length > 40) return typed;
  const bare = unit ? text.replace(UNIT_WORDS[unit], "") : text;
  if (NUMBER.test(bare)) return Number(bare.replace(",", "."));
  const { minutes } = unit === "hours" ? readDuration(text) : {};
  // Three minutes are 0.05 hours, so only their multiples fit in two decimals.
  return minutes !== undefined && minutes % 3 === 0 ? minutes / 60 : typed;
}
