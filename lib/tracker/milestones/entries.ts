import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { type JournalEntry, about, readEntries } from "@/lib/core/journal";
import type { Actor } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";
import { forReader } from "@/lib/tracker/history/for-reader";
import { milestoneJournal } from "./journal";
import { getMilestone } from "./queries";

/** The entries about a milestone itself, oldest first. Whoever sees it may read them all. */
export async function sliceMilestoneEntries(
  reader: Actor,
  milestoneId: Id,
  slice: Slice,
): Promise<Sliced<JournalEntry>> {
  const own = about(milestoneJournal, (await getMilestone(reader, milestoneId)).id);
  const ids = db()
    .select({ id: journalEntries.id })
    .from(journalEntries)
    .where(own)
    .orderBy(journalEntries.id);
  const sliced = await readSlice(slice, ids, () => db().$count(journalEntries, own));
  const where = isAmong(
    journalEntries.id,
    sliced.rows.map(({ id }) => id),
  );
  return { ...sliced, rows: await forReader(reader, await readEntries(db(), where)) };
}
