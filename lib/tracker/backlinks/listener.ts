import type { Listener, WrittenEntry } from "@/lib/core/journal";
import { MAY_NAME_TICKET } from "./find";
import { SOURCES } from "./sources";
import { rewriteMentions } from "./write";

/**
 * Keeps `ticket_mentions` current within the change's own transaction. Only a change of text matters:
 * whether a text is deleted, internal or confidential is asked when mentions are read.
 */
export const keepMentionsCurrent: Listener = async (tx, entries) => {
  for (const [type, source] of Object.entries(SOURCES)) {
    const ids = entries.flatMap((entry) =>
      entry.subjectType === type && mayChangeMentions(entry, source.property)
        ? entry.subjectId
        : [],
    );
    await rewriteMentions(tx, source, ids);
  }
};

function mayChangeMentions({ action, lines }: WrittenEntry, property: string): boolean {
  // An erasure's lines hold no text.
  if (action === "erase") return true;
  return lines.some(
    (line) =>
      line.property === property &&
      [line.old, line.new].some((text) => typeof text === "string" && MAY_NAME_TICKET.test(text)),
  );
}
