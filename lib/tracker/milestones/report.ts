import { counted } from "@/lib/platform/text/humanize";
import type { Closing } from "./closing";
import type { Undone } from "./undo-closing";

/** A notice travels in a cookie, which has no room for thousands of numbers. */
const MAX_NUMBERS = 20;

export function closingNotice({ carried, to }: Closing): string {
  const where = to ? `carried over to "${to.name}"` : "taken out of it";
  return `Milestone has been closed.${carried > 0 ? ` ${haveBeen(carried, "open ticket")} ${where}.` : ""}`;
}

export function undoneReport({ returned, skipped, deleted }: Undone): {
  notice: string;
  details: string[];
} {
  const numbers = skipped.slice(0, MAX_NUMBERS).map((id) => `#${id}`);
  const more =
    skipped.length > MAX_NUMBERS
      ? ` and ${(skipped.length - MAX_NUMBERS).toLocaleString("en")} more`
      : "";
  const sentences = [
    "Milestone has been reopened.",
    returned > 0 && `${haveBeen(returned, "ticket")} brought back.`,
    skipped.length > 0 &&
      `${skipped.length.toLocaleString("en")} ${skipped.length === 1 ? "was" : "were"} skipped.`,
    deleted !== undefined && `"${deleted}" has been deleted.`,
  ];
  return {
    notice: sentences.filter(Boolean).join(" "),
    details:
      skipped.length > 0
        ? [`${numbers.join(", ")}${more}: The milestone or the project has changed since.`]
        : [],
  };
}

function haveBeen(count: number, noun: string): string {
  return `${counted(count, noun)} ${count === 1 ? "has" : "have"} been`;
}
