import { and, eq, min } from "drizzle-orm";
import { journalEntries } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";

export interface Undoable {
  /** This action's entry on the ticket, for `revertEntry` or `undoBatch`. Missing if nothing changed. */
  entryId?: number;
}

export async function undoable(tx: Tx, ticketId: number): Promise<Undoable> {
  await tx.journal.flush();
  const { id, subjectType, subjectId, batchId } = journalEntries;
  const [entry] = await tx
    .select({ id: min(id) })
    .from(journalEntries)
    .where(
      and(eq(subjectType, "ticket"), eq(subjectId, ticketId), eq(batchId, tx.journal.batchId)),
    );
  return { entryId: entry?.id ?? undefined };
}
