import { AppError } from "@/lib/platform/errors";
import type { Tx } from "@/lib/core/mutation";

export interface BulkResult {
  changed: number[];
  skipped: { id: number; reason: string }[];
  /** Names the batch, for `undoBatch`. Missing if nothing changed. */
  firstEntryId?: number;
}

/** Tries a verb on each ticket. One that is refused is left as it was, and the rest go ahead. */
export async function eachTicket(
  tx: Tx,
  ids: number[],
  verb: (id: number) => Promise<unknown>,
): Promise<BulkResult> {
  const result: BulkResult = { changed: [], skipped: [] };
  // In one order, so that two batches over the same tickets take turns and do not deadlock.
  for (const id of [...new Set(ids)].sort((a, b) => a - b)) {
    try {
      const entry = (await tx.journal.tentatively(() => verb(id))).find(
        ({ subjectType }) => subjectType === "ticket",
      );
      if (!entry) result.skipped.push({ id, reason: "There was nothing to change." });
      else result.changed.push(id);
      result.firstEntryId ??= entry?.id;
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      result.skipped.push({ id, reason: error.message });
    }
  }
  return result;
}
