import type { Count } from "@/lib/platform/input/paging";

/** Where counting stops, so that a page costs the same however many tickets there are. */
export const COUNT_LIMITS = { text: 1000, list: 10_000 };

/** From a count that has stopped just past `limit`. */
export function capped(found: number, limit: number): Count {
  return { count: Math.min(found, limit), more: found > limit };
}
