import type { Line } from "@/lib/core/journal";
import { isLinkLine } from "@/lib/tracker/relations/lines";

export const CHANNEL = "ticketee_changes";

/** The types of journal entry that change how a ticket is shown. Their subject's id is the ticket's. */
export const TICKET_TYPES = ["ticket", "placement"];

const SHOWN_ON_LINKS = ["title", "state", "assignee", "estimate", "project", "confidential"];

/** The message between app nodes. It is not filtered by rights yet, so it never leaves the servers. */
export type Change = TicketChange | TopicChange | MilestoneChange;

interface MilestoneChange {
  /** The project of which a milestone has changed. All its viewers may know. */
  milestoneOf: number;
}

export interface TopicChange {
  topicId: number;
  /** The topic has just gone to the trash, so all the project's viewers saw it until now. */
  deleted?: true;
}

export interface TicketChange {
  ticketId: number;
  /** The project from whose lists the ticket has just gone: deleted, moved or made confidential. */
  left?: number;
  /** The same entry made the ticket confidential, so all the project's viewers saw it until now. */
  concealed?: boolean;
  /** The journal entry, if all its lines may be hidden. It is then for those who may know of it. */
  entryId?: number;
  /** The change shows on the tickets that are linked to this one, as its title and its state do. */
  showsOnLinks?: true;
  /** The comment that was reacted to. This change too is for its audience alone. */
  commentId?: number;
}

interface Entry {
  id: number;
  subjectType: string;
  subjectId: number;
  projectId: number | null;
  action: string;
  lines: Line[];
}

/** The changes that these entries make to tickets, topics and milestones. */
export function changesIn(entries: Entry[]): Change[] {
  const withdrawn = entries.filter(makesCommentInternal).map(({ subjectId }) => subjectId);
  return entries.flatMap((entry): Change | [] => {
    if (TICKET_TYPES.includes(entry.subjectType)) return ticketChange(entry, withdrawn);
    if (entry.subjectType === "milestone") return { milestoneOf: entry.projectId! };
    if (entry.subjectType !== "topic") return [];
    return { topicId: entry.subjectId, ...(entry.action === "delete" && { deleted: true }) };
  });
}

function makesCommentInternal({ subjectType, action, lines }: Entry): boolean {
  if (subjectType !== "comment" || action !== "update") return false;
  return lines.some((line) => line.property === "internal" && line.new === true);
}

/** `withdrawn` are comments that have just become internal: the pages that show them must reload. */
function ticketChange(
  { id, subjectId, projectId, action, lines }: Entry,
  withdrawn: unknown[],
): TicketChange {
  const movedFrom = lines.find(({ property }) => property === "project")?.old;
  const concealed = lines.some(({ property, old }) => property === "confidential" && old === false);
  const left = movedFrom ?? (action === "delete" || concealed ? projectId : null);
  const mayBeHidden = (line: Line): boolean =>
    line.targetType === "comment"
      ? !withdrawn.includes(line.new)
      : Boolean(line.internal || line.fieldId || isLinkLine(line));
  const showsOnLinks =
    action === "delete" ||
    action === "restore" ||
    (action !== "create" && lines.some(isShownOnLinks));
  return {
    ticketId: subjectId,
    ...(typeof left === "number" && { left, concealed }),
    ...(lines.length > 0 && lines.every(mayBeHidden) && { entryId: id }),
    ...(showsOnLinks && { showsOnLinks }),
  };
}

function isShownOnLinks({ property, fieldId }: Line): boolean {
  return !fieldId && SHOWN_ON_LINKS.includes(property);
}
