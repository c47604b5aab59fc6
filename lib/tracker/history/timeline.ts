import { type SQL, and, eq, gte } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { type JournalEntry, type EntryLine, about, readEntries } from "@/lib/core/journal";
import type { Actor } from "@/lib/core/permissions";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { listComments } from "@/lib/tracker/comments/queries";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { messageKind } from "@/lib/tracker/messages/kinds";
import type { MessageView } from "@/lib/tracker/messages/queries";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import { type ShownLine, type ShownEntry, withEdits } from "./edits";
import { forReader } from "./for-reader";

/**
 * One action in a thread: a message, some changes, or a message with the changes made along with
 * it.
 */
export interface TimelineItem {
  entry: JournalEntry;
  message?: MessageView & { edited: boolean };
  changes: ShownLine[];
}

/** One page of a long thread. */
interface ThreadPage {
  /** A condition on `journal_entries`. */
  entries?: SQL;
  /** Messages before this one are on earlier pages. */
  firstMessageId?: number;
}

/** A ticket's conversation and history as one list, oldest first. */
export async function getTimeline(reader: Actor, ticket: TicketDetails): Promise<TimelineItem[]> {
  return timelineOf(reader, COMMENT, ticket.id, await listComments(reader, ticket.id));
}

/** The timeline of any thread that the reader can see, given its messages. */
export async function timelineOf(
  reader: Actor,
  kind: MessageKind,
  threadId: number,
  messages: MessageView[],
  { entries: onPage, firstMessageId = 0 }: ThreadPage = {},
): Promise<TimelineItem[]> {
  const byId = new Map(messages.map((message) => [message.id, message]));
  const [stored, edited] = await Promise.all([
    readEntries(db(), and(about(kind.thread.journal, threadId), onPage)),
    editedIn(kind, threadId, firstMessageId),
  ]);
  // A thread's initial values are not shown. Dropping them here saves `forReader` its queries.
  for (const entry of stored) {
    if (entry.action === "create") entry.lines = entry.lines.filter(isAboutMessage);
  }
  const entries = await withMessageFiles(reader, await withEdits(await forReader(reader, stored)));

  const posted = new Set<unknown>();
  const isNew = (id: unknown): boolean => Number(id) >= firstMessageId && !posted.has(id);

  return entries.flatMap((entry): TimelineItem[] => {
    // The first line that adds a message stands for the message; a later one is its restoration.
    const posting = entry.lines.find(
      (line) => isAboutMessage(line) && line.old === null && isNew(line.new),
    );
    posted.add(posting?.new);
    const message = byId.get(Number(posting?.new));
    const changes = entry.action === "create" ? [] : entry.lines.filter((line) => line !== posting);

    if (message)
      return [{ entry, changes, message: { ...message, edited: edited.has(message.id) } }];
    const isWorthShowing = changes.length > 0 || !["create", "update"].includes(entry.action);
    return isWorthShowing ? [{ entry, changes }] : [];
  });
}

/** Not limited to the page's entries, because an edit may come pages after its message. */
async function editedIn(kind: MessageKind, threadId: number, fromId: number): Promise<Set<number>> {
  const { subjectType, subjectId, action } = journalEntries;
  const { id } = kind.table;
  const rows = await db()
    .selectDistinct({ id })
    .from(kind.table)
    .innerJoin(journalEntries, and(eq(subjectType, kind.type), eq(subjectId, id)))
    .where(and(eq(kind.threadId, threadId), gte(id, fromId), eq(action, "update")));
  return new Set(rows.map((row) => row.id));
}

/** Adds the changes to each message's files, which are in the message's own entries. */
async function withMessageFiles(reader: Actor, entries: ShownEntry[]): Promise<ShownEntry[]> {
  const modified = entries
    .flatMap(({ lines }) => lines)
    .filter((line) => isAboutMessage(line) && line.old === line.new && line.targetEntryId);
  if (modified.length === 0) return entries;

  const ids = modified.map((line) => line.targetEntryId!);
  const stored = await readEntries(db(), isAmong(journalEntries.id, ids));
  const own = await withEdits(await forReader(reader, stored));
  for (const line of modified) {
    line.files = own
      .find(({ id }) => id === line.targetEntryId)
      ?.lines.filter(({ kind }) => kind === "attachment");
  }
  return entries;
}

function isAboutMessage(line: EntryLine): boolean {
  return messageKind(line.targetType) !== undefined;
}
