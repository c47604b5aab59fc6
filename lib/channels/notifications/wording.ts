import type { Notification as NotificationRow } from "@/db/schema";
import { type EntryLine, type JournalEntry, describeLine } from "@/lib/core/journal";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { ticketJournal } from "@/lib/tracker/tickets/journal";

export interface Wording {
  /** Who did what, as in "Ada commented". */
  headline: string;
  /** Whether the recipient was mentioned or assigned. */
  personal: boolean;
  /** The comment or the description, in Markdown, as it was just after the entry. */
  text: string;
  /** The entry's other lines, as sentences. */
  changes: string[];
}

/** Words a notification from the ticket's entry and, if the recipient can see it, the comment's. */
export function wordingOf(
  notification: NotificationRow,
  entry: JournalEntry,
  comment: JournalEntry | undefined,
): Wording {
  const created = entry.action === "create";
  const line = (property: string, of = entry): EntryLine | undefined =>
    of.lines.find((line) => line.property === property);
  const mentioned = notification.mentioned && (notification.commentId === null || Boolean(comment));
  const assigned = line("assignee")?.new === notification.userId;

  const actions = [
    created && "opened the ticket",
    comment?.action === "create" && "commented",
    mentioned && "mentioned you",
    !created && line("state") && `changed the state to ${line("state")!.newLabel}`,
    assigned ? "assigned you" : !created && line("assignee") && "changed the assignee",
  ].filter((action) => typeof action === "string");

  const source = comment ? line("text", comment) : (created || mentioned) && line("description");
  const omitted = [
    "comments",
    "description",
    "text",
    ...(created ? ["title", "project", "state"] : []),
  ];
  const listed = [...entry.lines, ...(comment?.lines ?? [])].filter(
    (line) => !omitted.includes(line.property) && !(created && isDefault(line)),
  );
  return {
    headline: `${entry.actor?.name ?? "Ticketee"} ${new Intl.ListFormat("en-GB").format(actions)}`,
    personal: mentioned || assigned,
    text: source ? String(source.new ?? "") : "",
    changes: listed.map((line) => describeLine(ticketJournal, line)),
  };
}

function isDefault({ property, new: value }: EntryLine): boolean {
  const field = TICKET_FIELDS.find(({ key }) => key === property);
  return value === false || (field?.kind === "select" && value === field.default);
}
