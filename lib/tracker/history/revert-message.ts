import { eq } from "drizzle-orm";
import { journalEntries } from "@/db/schema";
import { type JournalEntry, readEntries } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, RECORD_RULES, historyVisibleTo } from "@/lib/core/permissions";
import { Conflict, NotFound } from "@/lib/platform/errors";
import { setCommentKind } from "@/lib/tracker/comments/set-kind";
import { deleteMessage } from "@/lib/tracker/messages/delete";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { messageKind } from "@/lib/tracker/messages/kinds";
import { authorizeEditing, lockMessage } from "@/lib/tracker/messages/records";
import { restoreMessage } from "@/lib/tracker/messages/restore";
import { checkTrashUnchanged, oldValues } from "./revert-checks";
import { revertFileLines } from "./revert-file";

export async function revertMessageEntry(
  tx: Tx,
  actor: Actor,
  kind: MessageKind,
  entry: JournalEntry,
): Promise<void> {
  const visible = historyVisibleTo(actor, RECORD_RULES[kind.type]);
  const { message } = await lockMessage(tx, actor, kind, entry.subject.id, visible);
  checkTrashUnchanged(entry, message);
  const publishedAfter = "internal" in message && !message.internal && message.publishedAfter;
  if (entry.action === "update" && publishedAfter && entry.id <= publishedAfter) {
    throw new Conflict("The note has been made public since, so this cannot be reverted.");
  }

  if (entry.action !== "update") {
    const opposite = entry.action === "delete" ? restoreMessage : deleteMessage;
    await opposite(kind).within(tx, actor, message.id);
  } else if (!(await revertFileLines(tx, actor, entry))) {
    // The text was stored once, so it is put back without today's limits on new texts.
    const values = oldValues(kind.journal, entry, message);
    tx.journal.markAsUndo();
    if (typeof values.internal === "boolean")
      return setCommentKind.within(tx, actor, message.id, values.internal);
    authorizeEditing(actor, kind, message);
    await tx.journal.update(kind.journal, message.id, values);
  }
}

/**
 * Reverts a ticket's or a topic's entry if its only line is about a message, and returns whether it
 * did. If the entry has other lines too, the caller reverts those and the message stays.
 */
export async function revertMessageLine(
  tx: Tx,
  actor: Actor,
  { lines }: JournalEntry,
): Promise<boolean> {
  const kind = messageKind(lines[0]?.targetType);
  if (!kind || lines.length > 1) return false;
  const [messageEntry] = await readEntries(tx, eq(journalEntries.id, lines[0]!.targetEntryId ?? 0));
  if (!messageEntry) throw new NotFound(kind.type);
  await revertMessageEntry(tx, actor, kind, messageEntry);
  return true;
}
