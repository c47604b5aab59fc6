import { type JournalEntry, type EntryLine, isErased } from "@/lib/core/journal";
import type { Rights } from "@/lib/core/permissions";
import { isAboutContact } from "@/lib/tracker/contacts/lines";
import { mayChangeContacts } from "@/lib/tracker/contacts/rights";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { keptNameOf } from "@/lib/tracker/fields/columns";
import { maySet } from "@/lib/tracker/fields/rights";
import { messageKind } from "@/lib/tracker/messages/kinds";
import { type Limits, type Position, allows } from "@/lib/tracker/transitions/limits";

/** What the reader may do with a ticket or a topic. */
export interface ThreadRights extends Partial<Position> {
  rights: Rights;
  confidential?: boolean;
  /** For a ticket: the states that the reader may choose as its author. */
  authorStates?: number[];
  /** For a ticket: the transitions that bind the reader. */
  limits?: Limits;
  /** For a topic: whether the reader may change its subject. */
  renamable?: boolean;
}

/**
 * Whether to offer "Revert" for these lines of a ticket's or a topic's entry. The verb checks
 * again. `ownsMessage` says whether the reader may change a message's text.
 */
export function mayRevert(
  standing: ThreadRights,
  entry: JournalEntry,
  lines: EntryLine[],
  ownsMessage: (id: number) => boolean,
): boolean {
  const { rights, confidential = false, authorStates = [], renamable = false, limits } = standing;
  const allowed = (line: EntryLine): boolean => {
    if (line.targetType === "project" && line.old === null) return false;
    if (isAboutContact(line)) return mayChangeContacts(rights, standing);
    if (line.property === "project") {
      return rights.has("edit tickets") && (!confidential || rights.has("view confidential"));
    }
    if (line.targetType === "state" && lines.some(({ property }) => property === "project"))
      return true;
    const needsTransition = line.targetType === "state" && entry.actor?.id !== limits?.personId;
    if (needsTransition && !allows(limits, standing as Position, Number(line.old))) return false;
    if (line.targetType === "state" && authorStates.includes(Number(line.old))) return true;
    if (line.property === "subject") return renamable && !isErased(line.old);
    // A removed file keeps its name only for those who may restore it, and a purged one for nobody.
    if (line.kind === "attachment") {
      const named = (line.newLabel ?? line.oldLabel) !== null;
      return named && (line.new === null || rights.has("edit tickets"));
    }
    if (!messageKind(line.targetType)) {
      const field = TICKET_FIELDS.find((one) => [one.key, keptNameOf(one)].includes(line.property));
      const mayChange = field
        ? maySet(rights, field, "change", { confidential })
        : rights.has("edit tickets");
      return mayChange && !isErased(line.old);
    }
    // A deleted message keeps its link only for those who may restore it.
    return line.new === null ? line.targetEntryId !== null : ownsMessage(Number(line.new));
  };
  return entry.action === "update" && lines.length > 0 && lines.every(allowed);
}
