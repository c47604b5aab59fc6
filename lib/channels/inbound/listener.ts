import { type SQL, and, eq, inArray, isNotNull, isNull, or, sql } from "drizzle-orm";
import { incomingMails, journalEntries, journalLines } from "@/db/schema";
import type { Listener, WrittenEntry } from "@/lib/core/journal";

const { ticketId, commentId, original } = incomingMails;

/**
 * An original may hold a secret in any encoding, or quote a purged text, so it is dropped whole. So
 * are those of no ticket: a bounce quotes our mail, and a purged ticket's have just lost their link.
 */
export const dropOriginals: Listener = async (tx, entries) => {
  const scrubbed = entries.filter(({ action }) => action === "erase" || action === "purge");
  if (scrubbed.length === 0) return;

  const tickets = scrubbed.flatMap((entry) =>
    entry.subjectType === "ticket" ? entry.subjectId : [],
  );
  const parts = scrubbed.filter(
    (entry) => entry.action === "purge" && entry.subjectType !== "ticket",
  );
  await tx
    .update(incomingMails)
    .set({ original: null, subject: null })
    .where(
      and(
        isNotNull(original),
        or(isNull(ticketId), inArray(ticketId, tickets), ...parts.map(onceHeld)),
      ),
    );
};

/** The purged comment or file is gone, but its parent's history still says that it was there. */
function onceHeld({ subjectType: type, subjectId: id }: WrittenEntry): SQL {
  const { subjectType, subjectId } = journalEntries;
  return sql`exists (select from ${journalEntries}
    join ${journalLines} on ${journalLines.entryId} = ${journalEntries.id}
    where (${subjectType} = 'ticket' and ${subjectId} = ${ticketId}
        or ${subjectType} = 'comment' and ${subjectId} = ${commentId})
      and ${journalLines.targetType} = ${type} and ${eq(journalLines.new, id)})`;
}
