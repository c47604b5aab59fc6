import { counted } from "@/lib/platform/text/humanize";
import type { BulkResult } from "./each";

/**
 * Sums up a result, as in "3 tickets have been updated. 2 were skipped.", with a line for each
 * reason.
 */
export function report(
  { changed, skipped }: BulkResult,
  pastTense: string,
): { notice: string; details: string[] } {
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  const sentences = [
    changed.length > 0
      ? `${counted(changed.length, "ticket")} ${changed.length === 1 ? "has" : "have"} been ${pastTense}.`
      : `No ticket has been ${pastTense}.`,
    ...(skipped.length > 0
      ? [`${skipped.length} ${skipped.length === 1 ? "was" : "were"} skipped.`]
      : []),
  ];
  return {
    notice: sentences.join(" "),
    details: reasons.map((reason) => {
      const numbers = skipped.filter((each) => each.reason === reason).map(({ id }) => `#${id}`);
      return `${numbers.join(", ")}: ${reason}`;
    }),
  };
}
