import { and, eq } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import { type Comment, comments, users } from "@/db/schema";
import type { Line, WrittenEntry } from "@/lib/core/journal";
import { eachUser, mayKnowOfComment } from "@/lib/core/permissions";
import { newlyMentioned } from "@/lib/tracker/mentions/people";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { type PlaceColumns, columnsOf } from "@/lib/tracker/messages/threads";

/**
 * The facts of a thread's journal entry that decide who is notified. It is queued, so it holds no
 * text. Its place names the message that was posted or, if `posted` is false, edited.
 */
export interface EntrySummary extends PlaceColumns {
  entryId: number;
  created: boolean;
  posted: boolean;
  /** Whether the state or the assignee changed. */
  changed: boolean;
  assigneeId: number | null;
  mentioned: number[];
  /** Set if the message is an internal note that was posted, or that mentions someone. */
  internal?: boolean;
  /** Set if the message is a note that was made public, or a comment that was made internal. */
  newKind?: { internal: boolean; authorId: number | null };
}

/** Summarizes the entries about one type of thread. It makes no query unless a new text mentions someone. */
export async function summarizeEntries(
  tx: Database,
  kind: MessageKind,
  entries: WrittenEntry[],
  { mentions }: { mentions: boolean },
): Promise<EntrySummary[]> {
  const { type } = kind.thread;
  const writes = entries.filter(({ action }) => action === "create" || action === "update");
  const messageEntries = new Map<unknown, WrittenEntry>(
    writes.flatMap((entry) => (entry.subjectType === kind.type ? [[entry.subjectId, entry]] : [])),
  );

  const summaries: EntrySummary[] = [];
  for (const entry of writes.filter(({ subjectType }) => subjectType === type)) {
    const message = entry.lines
      .map((line) => (line.targetType === kind.type ? messageEntries.get(line.new) : undefined))
      .find(Boolean);
    const text = message ? lineOf(message, "text") : lineOf(entry, "description");
    const assignee = lineOf(entry, "assignee");
    const kindLine = message && lineOf(message, "internal");
    const turned = kindLine && message.action === "update" && (await commentOf(tx, message));
    // All that a note says is news to those who can read it only now.
    const newText = turned && !turned.internal ? turned.text : String(text?.new ?? "");
    const oldText = String(text?.old ?? "");
    const mentioned =
      mentions && !(turned && turned.contactId)
        ? await newlyMentioned(tx, entry.subjectId, newText, oldText, type)
        : [];
    const place = columnsOf({
      type,
      threadId: entry.subjectId,
      messageId: message?.subjectId ?? null,
    });
    const mentionsInEdit = place.commentId && message?.action === "update" && mentioned.length > 0;
    const internal = mentionsInEdit ? (await commentOf(tx, message)).internal : kindLine?.new;
    summaries.push({
      entryId: entry.id,
      ...place,
      created: entry.action === "create",
      posted: message?.action === "create",
      changed: Boolean(assignee ?? lineOf(entry, "state")),
      assigneeId: typeof assignee?.new === "number" ? assignee.new : null,
      mentioned: place.commentId ? await inAudienceOf(tx, place.commentId, mentioned) : mentioned,
      ...(internal === true && { internal }),
      ...(turned && { newKind: { internal: turned.internal, authorId: turned.authorId } }),
    });
  }
  return summaries;
}

/** Whether all watchers are notified. Any other edit notifies only the people whom it mentions. */
export function concernsWatchers(summary: EntrySummary): boolean {
  return summary.created || summary.posted || summary.changed || isPublication(summary);
}

/** Whether the entry made a note public. To those who could not see it, that is a new comment. */
export function isPublication({ newKind }: EntrySummary): boolean {
  return newKind?.internal === false;
}

async function commentOf(tx: Database, { subjectId }: WrittenEntry): Promise<Comment> {
  const [comment] = await tx.select().from(comments).where(eq(comments.id, subjectId));
  return comment!;
}

/** A mention of someone outside a comment's audience neither notifies them nor makes them a watcher. */
async function inAudienceOf(tx: Database, commentId: number, userIds: number[]): Promise<number[]> {
  const known = userIds.length > 0 && mayKnowOfComment(eachUser, commentId);
  if (!known) return userIds;
  const rows = await tx
    .select({ id: users.id })
    .from(users)
    .where(and(isAmong(users.id, userIds), known));
  return rows.map(({ id }) => id);
}

function lineOf({ lines }: WrittenEntry, property: string): Line | undefined {
  return lines.find((line) => line.property === property);
}
