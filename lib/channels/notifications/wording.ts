import type { Notification as NotificationRow, TargetName } from "@/db/schema";
import { type EntryLine, type JournalEntry, describeLine, memberId } from "@/lib/core/journal";
import { withPlainMentions } from "@/lib/platform/markdown/mention-syntax";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { MESSAGES_IN, placeOf } from "@/lib/tracker/messages/threads";
import { LINK_PHRASES, describeLink } from "@/lib/tracker/relations/describe";
import { isLinkLine } from "@/lib/tracker/relations/lines";
import { markedName } from "@/lib/tracker/requests/mark";
import { warningJournal } from "@/lib/tracker/targets/journal";
import { warningIn } from "./warning-wording";

export interface Wording {
  /** Who did what, as in "Ada commented". */
  headline: string;
  /** Whether the recipient was mentioned or assigned, or their ticket is no longer blocked. */
  personal: boolean;
  /** The message or the description, in Markdown, as it was just after the entry. */
  text: string;
  /** The names of the files that came with the text. */
  files: string[];
  /** The entry's other lines, as sentences. */
  changes: string[];
  /** For each of `changes`, the other ticket that it names, if any. */
  linkedTickets: (number | null)[];
  /** The number and the title of the other ticket, if the headline is about one. */
  linked?: string;
  /** Set if it says that the ticket's last blocker was closed. Its entry is then the blocker's. */
  unblocked?: true;
  /** Set if it warns of this response target. Its entry is then the warning's own. */
  warning?: TargetName;
  /** Whether it tells of an internal note or an internal field. */
  internal: boolean;
  /** Whether the text and the files are an internal note's. */
  isNote: boolean;
}

/** What the entries do not say. */
interface Context {
  isNote: boolean | null;
  /** Today's title of the notification's linked ticket. */
  linkedTitle: string | null;
  publishedText: string | null;
  /** The recipient's, or else the help desk's. */
  timeZone: string | null;
  /** The ids of the internal fields among those that the entry has changed. */
  internalFields: number[];
}

const VERBS = {
  ticket: { created: "opened the ticket", posted: "commented" },
  topic: { created: "started the topic", posted: "posted" },
};

const LINK_VERBS: Record<string, string> = {
  blockedBy: "added a blocker",
  blocks: "marked the ticket as a blocker",
  duplicates: "marked the ticket as a duplicate",
  duplicatedBy: "marked another ticket as its duplicate",
};

/** Words a notification from the thread's entry and, if the recipient can see it, the message's. */
export function wordingOf(
  notification: NotificationRow,
  entry: JournalEntry,
  message: JournalEntry | undefined,
  { isNote, linkedTitle, publishedText, timeZone, internalFields }: Context,
): Wording {
  if (entry.subject.type === warningJournal.type) return warningOf(entry, timeZone ?? "UTC");
  const { type, threadId, messageId } = placeOf(notification);
  if (entry.subject.id !== threadId) return unblockedBy(entry, linkedTitle!);
  const { journal, thread } = MESSAGES_IN[type];
  const created = entry.action === "create";
  const line = (property: string, of = entry): EntryLine | undefined =>
    of.lines.find((line) => line.property === property);
  const mentioned = notification.mentioned && (messageId === null || Boolean(message));
  const assigned = line("assignee")?.new === notification.userId;
  const published = message && line("internal", message)?.new === false;
  const posted = published || (!created && message?.action === "create");
  const link = entry.lines.find(
    (one) =>
      isLinkLine(one) &&
      one.new !== null &&
      one.new === notification.linkedTicketId &&
      one.property in LINK_VERBS,
  );
  const isInternal = ({ fieldId }: EntryLine): boolean => internalFields.includes(fieldId ?? 0);

  const actions = [
    created && VERBS[type].created,
    posted && (isNote ? "wrote an internal note" : VERBS[type].posted),
    mentioned && "mentioned you",
    !created && line("state") && `changed the state to ${line("state")!.newLabel}`,
    assigned ? "assigned you" : !created && line("assignee") && "changed the assignee",
    link && LINK_VERBS[link.property],
  ].filter((action) => typeof action === "string");

  const source = message ? line("text", message) : (created || mentioned) && line("description");
  const omitted = [
    journal.parent!.property,
    "description",
    "text",
    "internal",
    "authorName",
    // The headline names an outsider, who is the requester of the ticket that they open.
    ...(entry.actor?.outside ? ["requester"] : []),
    ...(created ? ["title", "subject", "project", "state"] : []),
  ];
  // An internal field's default must not turn every answer to a new ticket into a note.
  const listed = [...entry.lines, ...(message?.lines ?? [])].filter(
    (line) =>
      !omitted.includes(line.property) && !(created && (isDefault(line) || isInternal(line))),
  );
  return {
    headline: `${actorOf(entry)} ${new Intl.ListFormat("en-GB").format(actions)}`,
    personal: mentioned || assigned,
    text: (published && publishedText) || (source ? String(source.new ?? "") : ""),
    files: listed.flatMap(
      ({ kind, old, newLabel }) => (kind === "attachment" && old === null && newLabel) || [],
    ),
    changes: listed.map((line) =>
      isLinkLine(line) ? describeLink(line) : withPlainMentions(describeLine(thread.journal, line)),
    ),
    ...(link && { linked: `#${memberId(link)} ${link.newLabel}` }),
    linkedTickets: listed.map((line) => (isLinkLine(line) ? memberId(line) : null)),
    internal: Boolean(isNote) || listed.some(isInternal),
    isNote: Boolean(isNote),
  };
}

export function actorOf({ actor }: JournalEntry): string {
  return actor ? markedName(actor) : "Ticketee";
}

/** Nothing else that the blocker's entry holds is told, since the recipient need not watch that ticket. */
function unblockedBy(entry: JournalEntry, title: string): Wording {
  const { subject } = entry;
  const linked = `#${subject.id} ${title}`;
  return {
    headline: `${actorOf(entry)} closed the last blocker`,
    personal: true,
    text: "",
    files: [],
    changes: [`${LINK_PHRASES.blockedBy![1]} ${linked}`],
    linked,
    linkedTickets: [subject.id],
    unblocked: true,
    internal: false,
    isNote: false,
  };
}

function warningOf(entry: JournalEntry, timeZone: string): Wording {
  const { target, sentence } = warningIn(entry, timeZone);
  return {
    headline: sentence,
    personal: true,
    text: "",
    files: [],
    changes: [],
    linkedTickets: [],
    warning: target,
    internal: false,
    isNote: false,
  };
}

function isDefault({ property, new: value }: EntryLine): boolean {
  const field = TICKET_FIELDS.find(({ key }) => key === property);
  return value === false || (field?.kind === "select" && value === field.default);
}
