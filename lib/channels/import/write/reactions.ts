import type { Bulk } from "@/lib/core/journal";
import { reactionJournal } from "@/lib/tracker/reactions/journal";
import type { DraftReactions } from "../drafts/reactions";
import { memberReactions } from "../plan/mapping";
import type { Plan } from "../plan/plan-import";

/** Writes the reactions of those who are members here, to tickets and comments that are written. */
export async function writeReactions(
  bulk: Bulk,
  mapping: Plan["mapping"],
  createdAt: Date,
  texts: { ticketId?: number; commentId?: number; reactions: DraftReactions | undefined }[],
): Promise<void> {
  const rows = texts.flatMap(({ ticketId = null, commentId = null, reactions }) =>
    memberReactions(mapping, reactions).map((reaction) => ({
      ...reaction,
      ticketId,
      commentId,
      postId: null,
      createdAt,
    })),
  );
  if (rows.length === 0) return;
  const ids = await bulk.reserveIds(reactionJournal, rows.length);
  await bulk.create(
    reactionJournal,
    rows.map((row, index) => ({ ...row, id: ids[index]! })),
  );
}
