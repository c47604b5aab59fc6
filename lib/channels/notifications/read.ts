import { type SQL, and, eq, inArray, isNull, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import {
  type Notification,
  comments,
  journalEntries,
  notifications,
  projects,
  tickets,
} from "@/db/schema";
import { forReader } from "@/lib/tracker/history/for-reader";
import { type JournalEntry, type EntryLine, describeLine, readEntries } from "@/lib/core/journal";
import {
  type Actor,
  commentVisibleOnTicket,
  projectVisibleTo,
  ticketVisibleTo,
  type Viewer,
} from "@/lib/core/permissions";
import { ticketJournal } from "@/lib/tracker/tickets/journal";

export type Reader = Actor & { id: number };

/** A notification in words, as its reader may have them today. */
export interface Story {
  notification: Notification;
  ticket: { id: number; projectId: number; title: string };
  /** Null for a guest. */
  projectName: string | null;
  entry: JournalEntry;
  /** "Ada commented". */
  headline: string;
  /** A mention or an assignment of the reader. */
  personal: boolean;
  /** The comment or the description, in Markdown, as the entry left it. */
  text: string;
  changes: string[];
}

/** Left-joins `comments` to `notifications` and `tickets`, if the reader can see the comment. */
export function visibleComment(reader: Viewer): SQL {
  return and(eq(comments.id, notifications.commentId), commentVisibleOnTicket(reader))!;
}

/** A condition on `notifications`, joined to `tickets` and by `visibleComment`. Every read uses it. */
export function notificationVisibleTo(reader: Viewer): SQL {
  const { userId, commentId, changed } = notifications;
  const stillNews = or(isNull(commentId), eq(commentId, comments.id), eq(changed, true));
  return and(sql`${userId} = ${reader.id}`, stillNews, ticketVisibleTo(reader))!;
}

/** The stories of those of these notifications that the reader may see, in the order given. */
export async function storiesOf(reader: Reader, ids: number[]): Promise<Story[]> {
  if (ids.length === 0) return [];
  const rows = await db()
    .select({
      notification: notifications,
      ticket: { id: tickets.id, projectId: tickets.projectId, title: tickets.title },
      projectName: projects.name,
      commentId: comments.id,
    })
    .from(notifications)
    .innerJoin(tickets, eq(tickets.id, notifications.ticketId))
    .leftJoin(comments, visibleComment(reader))
    .leftJoin(projects, and(eq(projects.id, tickets.projectId), projectVisibleTo(reader)))
    .where(and(inArray(notifications.id, ids), notificationVisibleTo(reader)));

  const entries = await entriesFor(
    reader,
    rows.map(({ notification }) => notification.entryId),
  );
  const commentEntryId = (row: (typeof rows)[number]): number =>
    entries
      .get(row.notification.entryId)
      ?.lines.find(
        (line) => line.property === "comments" && row.commentId && line.new === row.commentId,
      )?.targetEntryId ?? 0;
  const commentEntries = await entriesFor(reader, rows.map(commentEntryId));

  return rows
    .sort((a, b) => ids.indexOf(a.notification.id) - ids.indexOf(b.notification.id))
    .flatMap((row) => {
      const entry = entries.get(row.notification.entryId);
      const comment = commentEntries.get(commentEntryId(row));
      return entry ? { ...row, entry, ...tell(row.notification, entry, comment) } : [];
    });
}

async function entriesFor(reader: Reader, ids: number[]): Promise<Map<number, JournalEntry>> {
  const stored = await readEntries(db(), inArray(journalEntries.id, ids));
  return new Map((await forReader(reader, stored)).map((entry) => [entry.id, entry]));
}

function tell(
  notification: Notification,
  entry: JournalEntry,
  comment: JournalEntry | undefined,
): Pick<Story, "headline" | "personal" | "text" | "changes"> {
  const created = entry.action === "create";
  const line = (property: string, of = entry): EntryLine | undefined =>
    of.lines.find((line) => line.property === property);
  const mentioned = notification.mentioned && (notification.commentId === null || Boolean(comment));
  const assigned = line("assignee")?.new === notification.userId;

  const deeds = [
    created && "opened the ticket",
    comment?.action === "create" && "commented",
    mentioned && "mentioned you",
    !created && line("state") && `changed the state to ${line("state")!.newLabel}`,
    assigned ? "assigned you" : !created && line("assignee") && "changed the assignee",
  ].filter((deed) => typeof deed === "string");

  const source = comment ? line("text", comment) : (created || mentioned) && line("description");
  const untold = [
    "comments",
    "description",
    "text",
    ...(created ? ["title", "project", "state"] : []),
  ];
  const told = [...entry.lines, ...(comment?.lines ?? [])].filter(
    (line) => !untold.includes(line.property) && !(created && isUsual(line)),
  );
  return {
    headline: `${entry.actor?.name ?? "Ticketee"} ${new Intl.ListFormat("en-GB").format(deeds)}`,
    personal: mentioned || assigned,
    text: source ? String(source.new ?? "") : "",
    changes: told.map((line) => describeLine(ticketJournal, line)),
  };
}

function isUsual({ property, new: value }: EntryLine): boolean {
  return value === false || (property === "priority" && value === "normal");
}
