import { and, eq, notExists, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { journalEntries, journalLines } from "@/db/schema";
import { type JournalEntry, type EntryLine, readEntries } from "@/lib/core/journal";
import type { Actor } from "@/lib/core/permissions";
import { COMMENT } from "@/lib/tracker/comments/kind";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { messageKind } from "@/lib/tracker/messages/kinds";
import { type MessageView, getMessages } from "@/lib/tracker/messages/queries";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import { type ShownLine, type ShownEntry, withEdits } from "./edits";
import { bothEnds } from "./folding";
import { forReader } from "./for-reader";
import type { OutlineItem } from "./outline";
import { EVERYTHING, type Stretch } from "./stretch";

/**
 * One action in a thread: a message, some changes, or a message with the changes made along with
 * it. The old and new versions of an edited text are not read.
 */
export interface TimelineItem {
  entry: JournalEntry;
  message?: MessageView & { edited: boolean };
  changes: ShownLine[];
}

export type Timeline = Stretch<TimelineItem>;

/** A ticket's conversation and history as one list, oldest first. A long one has a gap in the middle. */
export async function getTimeline(reader: Actor, ticket: TicketDetails): Promise<Timeline> {
  const outline = await bothEnds(reader, { kind: COMMENT, id: ticket.id }, EVERYTHING);
  return fillIn(reader, COMMENT, outline);
}

/** Reads the items of an outline. */
export async function fillIn(
  reader: Actor,
  kind: MessageKind,
  outline: Stretch<OutlineItem>,
): Promise<Timeline> {
  if (outline.items.length === 0) return { ...outline, items: [] };
  const postedIn = new Map(outline.items.map(({ id, posted }) => [id, posted]));
  const messageIds = [...postedIn.values()].flat();
  const [stored, messages, edited] = await Promise.all([
    readWithoutTexts([...postedIn.keys()]),
    getMessages(reader, kind, messageIds),
    editedAmong(kind, messageIds),
  ]);
  const byId = new Map(messages.map((message) => [message.id, message]));
  // A thread's initial values are not shown. Dropping them here saves `forReader` its queries.
  for (const entry of stored) {
    if (entry.action === "create") entry.lines = entry.lines.filter(isAboutMessage);
  }
  const entries = await withMessageFiles(reader, await shownTo(reader, stored));

  const items = entries.map((entry): TimelineItem => {
    const posting = entry.lines.find(
      (line) => isAboutMessage(line) && postedIn.get(entry.id)!.includes(Number(line.new)),
    );
    const message = byId.get(Number(posting?.new));
    const changes = entry.action === "create" ? [] : entry.lines.filter((line) => line !== posting);
    if (!message) return { entry, changes };
    return { entry, changes, message: { ...message, edited: edited.has(message.id) } };
  });
  return { ...outline, items };
}

function readWithoutTexts(entryIds: number[]): Promise<JournalEntry[]> {
  return readEntries(db(), isAmong(journalEntries.id, entryIds), { withoutTexts: true });
}

async function shownTo(reader: Actor, entries: JournalEntry[]): Promise<ShownEntry[]> {
  return withEdits(await forReader(reader, entries), { withoutTexts: true });
}

async function editedAmong(kind: MessageKind, messageIds: number[]): Promise<Set<number>> {
  const { subjectType, subjectId, action } = journalEntries;
  const { entryId, oldLabel, newLabel } = journalLines;
  // Of a message's lines about a value, only a tick has a label.
  const noEdit = sql`(select from ${journalLines} where ${entryId} = ${journalEntries.id}
    and ${journalLines.kind} = 'value' 
    and (coalesce(${oldLabel}, ${newLabel}) is not null or ${journalLines.property} = 'internal') offset 0)`;
  const firstEdit = db()
    .select({ id: subjectId })
    .from(journalEntries)
    .where(
      and(
        eq(subjectType, kind.type),
        eq(subjectId, kind.table.id),
        eq(action, "update"),
        notExists(noEdit),
        // A note that is made public starts out unedited.
        "publishedAfter" in kind.table
          ? sql`${journalEntries.id} > coalesce(${kind.table.publishedAfter}, 0)`
          : undefined,
      ),
    )
    .limit(1)
    .as("first_edit");
  const rows = await db()
    .select({ id: kind.table.id })
    .from(kind.table)
    .crossJoinLateral(firstEdit)
    .where(isAmong(kind.table.id, messageIds));
  return new Set(rows.map((row) => row.id));
}

/** Adds the changes to each message's files, which are in the message's own entries. */
async function withMessageFiles(reader: Actor, entries: ShownEntry[]): Promise<ShownEntry[]> {
  const modified = entries
    .flatMap(({ lines }) => lines)
    .filter((line) => isAboutMessage(line) && line.old === line.new && line.targetEntryId);
  if (modified.length === 0) return entries;

  const ids = modified.map((line) => line.targetEntryId!);
  const own = await shownTo(reader, await readWithoutTexts(ids));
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
