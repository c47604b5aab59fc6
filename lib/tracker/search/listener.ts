import { and, inArray, isNull } from "drizzle-orm";
import { comments, searchTexts } from "@/db/schema";
import type { Listener, WrittenEntry } from "@/lib/core/journal";
import { addComments, addTickets, indexWholeTickets } from "./reindex";

/** Keeps the index current within the change's own transaction. Only the changed text is read. */
export const keepIndexCurrent: Listener = async (tx, entries) => {
  const idsOf = (type: string, test: (entry: WrittenEntry) => boolean): number[] =>
    entries.flatMap((entry) => (entry.subjectType === type && test(entry) ? entry.subjectId : []));

  const written = idsOf("ticket", changesText);
  const rewritten = idsOf("ticket", (entry) => changesText(entry) && entry.action !== "create");
  if (rewritten.length > 0) {
    const own = and(inArray(searchTexts.ticketId, rewritten), isNull(searchTexts.commentId));
    await tx.delete(searchTexts).where(own);
  }
  if (written.length > 0) await addTickets(tx, written, "one");

  const posted = idsOf("comment", () => true);
  const changed = idsOf("comment", (entry) => entry.action !== "create");
  if (changed.length > 0) {
    await tx.delete(searchTexts).where(inArray(searchTexts.commentId, changed));
  }
  if (posted.length > 0) await addComments(tx, inArray(comments.id, posted), "one");

  // These entries do not say which of a ticket's texts they touched.
  const erasedOrPurged = idsOf("ticket", ({ action }) => action === "erase" || action === "purge");
  if (erasedOrPurged.length > 0) await indexWholeTickets(tx, erasedOrPurged, "one");
};

function changesText({ lines }: WrittenEntry): boolean {
  return lines.some(({ property }) => property === "title" || property === "description");
}
