import { and, eq, max } from "drizzle-orm";
import { journalEntries } from "@/db/schema";
import type { Id } from "@/lib/platform/input/ids";
import { mutation } from "@/lib/core/mutation";
import { revertEntry } from "./revert";

/** Reverts an entry, and gives the id of the entry that this made. */
export const revertAndFindEntry = mutation(async (tx, actor, entryId: Id) => {
  const subject = await revertEntry.within(tx, actor, entryId);
  await tx.journal.flush();
  // Its ticket or topic is still locked, so the newest entry is ours.
  const [newest] = await tx
    .select({ id: max(journalEntries.id) })
    .from(journalEntries)
    .where(
      and(eq(journalEntries.subjectType, subject.type), eq(journalEntries.subjectId, subject.id)),
    );
  return { id: newest!.id! };
});
