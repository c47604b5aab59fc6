import type { TicketRelation } from "@/db/schema";
import type { Line } from "@/lib/core/journal";

/** The property of a link's line in the history of each of its ends. */
export const LINK_PROPERTIES = {
  child_of: { from: "parent", to: "children" },
  blocks: { from: "blocks", to: "blockedBy" },
  duplicates: { from: "duplicates", to: "duplicatedBy" },
  relates: { from: "relates", to: "relates" },
} as const satisfies Record<TicketRelation["kind"], { from: string; to: string }>;

/** Whether a line of a ticket's entry is about its link to another ticket. */
export function isLinkLine({ kind, targetType }: Pick<Line, "kind" | "targetType">): boolean {
  return kind === "member" && targetType === "ticket";
}
