import type { WrittenEntry } from "@/lib/core/journal";
import { isLinkLine } from "@/lib/tracker/relations/lines";

/** A new link, seen from one of its ends. It is queued, so it holds no text. */
export interface LinkNews {
  entryId: number;
  ticketId: number;
  linkedTicketId: number;
}

/**
 * The links of which watchers hear. Someone who watches both ends hears of the one that comes first
 * here. Parents and related tickets are left out, like tags: an epic may get a thousand children.
 */
const NOTABLE = ["blockedBy", "duplicates", "blocks", "duplicatedBy"];

export function linkNewsIn(entries: WrittenEntry[]): LinkNews[] {
  return NOTABLE.flatMap((property) =>
    entries.flatMap(({ id, subjectId, lines }) =>
      lines
        .filter((line) => isLinkLine(line) && line.property === property && line.new !== null)
        .map((line) => ({ entryId: id, ticketId: subjectId, linkedTicketId: Number(line.new) })),
    ),
  );
}
