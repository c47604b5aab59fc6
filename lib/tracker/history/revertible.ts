import { type JournalEntry, type EntryLine, isErased } from "@/lib/core/journal";
import { messageKind } from "@/lib/tracker/messages/kinds";
import { type Action, type Rights, mayAssign } from "@/lib/core/permissions";

const REQUIRED_ACTIONS: Record<string, Action[]> = {
  state: ["change states"],
  tags: ["tag"],
  confidential: ["edit tickets", "view confidential"],
};

/** What the reader may do with a ticket or a topic. */
export interface Standing {
  rights: Rights;
  confidential?: boolean;
  /** For a topic: whether the reader may change its subject. */
  renamable?: boolean;
}

/**
 * Whether to offer "Revert" for these lines of a thread's entry. The verb decides in the end.
 * `ownsMessage` says whether the reader may change a message's text.
 */
export function mayRevert(
  { rights, confidential = false, renamable = false }: Standing,
  entry: JournalEntry,
  lines: EntryLine[],
  ownsMessage: (id: number) => boolean,
): boolean {
  const allowed = (line: EntryLine): boolean => {
    if (line.targetType === "project" && line.old === null) return false;
    if (["assignee", "project"].includes(line.property)) return mayAssign(rights, { confidential });
    if (line.property === "subject") return renamable && !isErased(line.old);
    // A removed file keeps its name only for those who may restore it, and a purged one for nobody.
    if (line.kind === "attachment") {
      const named = (line.newLabel ?? line.oldLabel) !== null;
      return named && (line.new === null || rights.has("edit tickets"));
    }
    if (!messageKind(line.targetType)) {
      return (
        !isErased(line.old) &&
        (REQUIRED_ACTIONS[line.property] ?? ["edit tickets"]).every((action) => rights.has(action))
      );
    }
    // A deleted message keeps its link only for those who may restore it.
    return line.new === null ? line.targetEntryId !== null : ownsMessage(Number(line.new));
  };
  return entry.action === "update" && lines.length > 0 && lines.every(allowed);
}
