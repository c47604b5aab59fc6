import { and, eq, max } from "drizzle-orm";
import { journalEntries } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { revertEntry } from "./revert";

/** Reverts an entry, and returns the id of the entry that records the revert. */
export const revertAndFindEntry = mutation(async (tx, actor, entryId: Id) => {
  const subject = await revertEntry.within(tx, actor, entryId);
  await tx.journal.flush();
  // The ticket or topic is still locked, so its newest entry is the revert.
  const [newest] = await tx
    .select({ id: max(journalEntries.id) })
    .from(journalEntries)
    .where(
      and(eq(journalEntries.subjectType, subject.type), eq(journalEntries.subjectId, subject.id)),
    );
  return { id: newest!.id! };
});
