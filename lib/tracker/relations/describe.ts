import { type Line, memberId } from "@/lib/core/journal";

/** The words before the other ticket, when a link is added and when it is removed. */
export const LINK_PHRASES: Record<string, [added: string, removed: string]> = {
  parent: ["Became a sub-ticket of", "No longer a sub-ticket of"],
  children: ["Sub-ticket added:", "Sub-ticket removed:"],
  blocks: ["Now blocks", "No longer blocks"],
  blockedBy: ["Now blocked by", "No longer blocked by"],
  duplicates: ["Marked as a duplicate of", "No longer a duplicate of"],
  duplicatedBy: ["Now duplicated by", "No longer duplicated by"],
  relates: ["Now related to", "No longer related to"],
};

/** A link's line as a sentence: "Now blocked by #12 The title". `forReader` supplies the title. */
export function describeLink(line: Line): string {
  const phrase = LINK_PHRASES[line.property]![line.new === null ? 1 : 0];
  return `${phrase} #${memberId(line)} ${line.newLabel ?? line.oldLabel ?? "(purged)"}`;
}
