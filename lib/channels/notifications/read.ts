import { and, eq, inArray, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import {
  comments,
  deskTargets,
  fields,
  journalEntries,
  notifications,
  projects,
  tickets,
  topics,
  users,
} from "@/db/schema";
import { type JournalEntry, readEntries } from "@/lib/core/journal";
import { type Actor, commentInternalAt, projectVisibleTo } from "@/lib/core/permissions";
import { forReader } from "@/lib/tracker/history/for-reader";
import { textAt } from "@/lib/tracker/history/past-comments";
import type { ThreadType } from "@/lib/tracker/messages/kind";
import { MESSAGES_IN, placeOf } from "@/lib/tracker/messages/threads";
import { onlyVisible, visibleMessageId } from "./visibility";
import { type Wording, wordingOf } from "./wording";

export type Recipient = Actor & { id: number };

/** What a person gets because of a journal entry, worded under the rights that they have today. */
export interface Notification extends Wording {
  id: number;
  readAt: Date | null;
  thread: { type: ThreadType; id: number; projectId: number; title: string };
  /** Null for a guest, who sees the ticket but not its project. */
  projectName: string | null;
  /** Set if it is about a comment or a post that the recipient can see. */
  messageId: number | undefined;
  entry: JournalEntry;
}

/** Reads those of these notifications that the recipient may see, in the order of `ids`. */
export async function readNotifications(
  recipient: Recipient,
  ids: number[],
): Promise<Notification[]> {
  if (ids.length === 0) return [];
  const projectId = sql<number>`coalesce(${tickets.projectId}, ${topics.projectId})`;
  const query = db()
    .select({
      stored: notifications,
      projectId,
      title: sql<string>`coalesce(${tickets.title}, ${topics.subject})`,
      projectName: sql<string | null>`(select ${projects.name} from ${projects}
        where ${and(eq(projects.id, projectId), projectVisibleTo(recipient))})`,
      linkedTitle: sql<string | null>`(select linked.title from ${tickets} linked
        where linked.id = ${notifications.linkedTicketId})`,
      timeZone: sql<string | null>`coalesce(
        (select ${users.timeZone} from ${users} where ${users.id} = ${notifications.userId}),
        (select ${deskTargets.timeZone} from ${deskTargets} where ${deskTargets.id} = ${tickets.projectId}))`,
      messageId: visibleMessageId,
      isNote: commentInternalAt(notifications.entryId),
      // The entry that makes a note public does not hold its text.
      publishedText: sql<string | null>`case when ${comments.publishedAfter} is not null
        then ${textAt(notifications.entryId)} end`,
    })
    .from(notifications);
  const rows = await onlyVisible(query.$dynamic(), recipient, inArray(notifications.id, ids));

  const entries = await entriesById(
    recipient,
    rows.map(({ stored }) => stored.entryId),
  );
  const messageEntryId = ({ stored, messageId }: (typeof rows)[number]): number => {
    const { type } = MESSAGES_IN[placeOf(stored).type];
    const lines = messageId ? entries.get(stored.entryId)?.lines : undefined;
    return (
      lines?.find((line) => line.targetType === type && line.new === messageId)?.targetEntryId ?? 0
    );
  };
  const messageEntries = await entriesById(recipient, rows.map(messageEntryId));
  const internalFields = await internalFieldsIn([...entries.values()]);

  return rows
    .sort((a, b) => ids.indexOf(a.stored.id) - ids.indexOf(b.stored.id))
    .flatMap((row) => {
      const { stored, projectId, title, projectName } = row;
      const entry = entries.get(stored.entryId);
      if (!entry) return [];
      const { type, threadId } = placeOf(stored);
      return {
        id: stored.id,
        readAt: stored.readAt,
        thread: { type, id: threadId, projectId, title },
        projectName,
        messageId: row.messageId ?? undefined,
        entry,
        ...wordingOf(stored, entry, messageEntries.get(messageEntryId(row)), {
          ...row,
          internalFields,
        }),
      };
    });
}

async function entriesById(reader: Actor, ids: number[]): Promise<Map<number, JournalEntry>> {
  const stored = await readEntries(db(), inArray(journalEntries.id, ids));
  return new Map((await forReader(reader, stored)).map((entry) => [entry.id, entry]));
}

async function internalFieldsIn(entries: JournalEntry[]): Promise<number[]> {
  const ids = entries.flatMap(({ lines }) => lines.flatMap(({ fieldId }) => fieldId ?? []));
  if (ids.length === 0) return [];
  const rows = await db()
    .select({ id: fields.id })
    .from(fields)
    .where(and(isAmong(fields.id, ids), fields.internal));
  return rows.map(({ id }) => id);
}

/** The title is the one in the entry, so that a retry after an edit is still the same message. */
export function titleInMail({ thread, entry, unblocked, warning }: Notification): string {
  return unblocked || warning ? thread.title : entry.subject.label;
}
