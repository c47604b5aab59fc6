import { counted } from "@/lib/platform/text/humanize";
import type { ClosedChildren } from "@/lib/tracker/relations/close-children";
import type { Success } from "./results";

// A notice travels in a cookie, which holds about 4 KB.
const MAX_REASONS = 4;
const MAX_NUMBERS = 10;

/** Adds to an action's notice what became of the sub-tickets, and an Undo for the whole action. */
export function withClosedChildren(success: Success, children?: ClosedChildren): Success {
  if (!children || children.changed.length + children.skipped.length === 0) return success;
  const { changed, skipped, firstEntryId } = children;
  const sentences = [
    success.notice,
    changed.length > 0 &&
      `${counted(changed.length, "sub-ticket")} ${changed.length === 1 ? "has" : "have"} been closed too.`,
    skipped.length > 0 && `${counted(skipped.length, "sub-ticket")} could not be closed.`,
  ];
  const reasons = [...new Set(skipped.map(({ reason }) => reason))].slice(0, MAX_REASONS);
  const details = reasons.map((reason) => {
    const numbers = skipped.filter((each) => each.reason === reason).map(({ id }) => `#${id}`);
    const more = numbers.length > MAX_NUMBERS ? ` and ${numbers.length - MAX_NUMBERS} more` : "";
    return `${numbers.slice(0, MAX_NUMBERS).join(", ")}${more}: ${reason}`;
  });
  return {
    ...(firstEntryId && { undo: { type: "batch", id: firstEntryId } }),
    ...success,
    notice: sentences.filter(Boolean).join(" "),
    details: [...(success.details ?? []), ...details],
  };
}
