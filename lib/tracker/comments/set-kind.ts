import { max } from "drizzle-orm";
import { type Comment, journalEntries } from "@/db/schema";
import { about, keepLinesInternal } from "@/lib/core/journal";
import { type Tx, mutation } from "@/lib/core/mutation";
import { mayChangeKind, requireRight, rightsOn } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { authorizeEditing, lockMessage } from "@/lib/tracker/messages/records";
import { COMMENT } from "./kind";

/** Makes a comment an internal note, or a note public. The change has a journal entry to itself. */
export const setCommentKind = mutation(async (tx, actor, commentId: Id, internal: boolean) => {
  const { message, thing } = await lockMessage(tx, actor, COMMENT, commentId);
  const comment = message as Comment;
  const rights = await rightsOn(tx, actor, thing);
  const author = { id: comment.authorId, outside: comment.contactId !== null };
  if (!mayChangeKind(actor, rights, author)) authorizeEditing(actor, COMMENT, comment);
  if (comment.internal === internal) return;
  requireRight(rights, "view internal");

  await tx.journal.flush();
  const publishedAfter = internal ? undefined : await keepHistoryInternal(tx, comment);
  await tx.journal.update(COMMENT.journal, comment.id, { internal, publishedAfter });
  await tx.journal.flush();
});

/**
 * Marks the ticket's lines about a note as internal, except the one that posted it, which gives it
 * its place in the timeline. Returns the id of the last entry that may tell of it.
 */
async function keepHistoryInternal(tx: Tx, { id, ticketId }: Comment): Promise<number> {
  await keepLinesInternal(tx, about(COMMENT.thread.journal, ticketId), { type: COMMENT.type, id });
  // The ticket is locked, so every later entry about the note has a higher id.
  const [latest] = await tx.select({ id: max(journalEntries.id) }).from(journalEntries);
  return latest!.id!;
}
