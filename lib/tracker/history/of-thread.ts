import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { type JournalEntry, about, readEntries } from "@/lib/core/journal";
import { type Actor, RECORD_RULES, mayKnowOfEntry, historyVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { forReader } from "./for-reader";

/** A ticket's or a topic's entries, oldest first. Once it is deleted, for whoever may restore it. */
export async function sliceThreadEntries(
  reader: Actor,
  { type, table, journal }: MessageKind["thread"],
  threadId: Id,
  slice: Slice,
): Promise<Sliced<JournalEntry>> {
  const id = toId(threadId);
  const readable = and(eq(table.id, id), historyVisibleTo(reader, RECORD_RULES[type]));
  if ((await db().$count(table, readable)) === 0) throw new NotFound(type);

  const ofThread = and(about(journal, id), mayKnowOfEntry(reader));
  const query = db()
    .select({ id: journalEntries.id })
    .from(journalEntries)
    .where(ofThread)
    .orderBy(journalEntries.id);
  const found = await readSlice(slice, query, () => db().$count(journalEntries, ofThread));
  const entries = await readEntries(
    db(),
    inArray(
      journalEntries.id,
      found.rows.map((row) => row.id),
    ),
  );
  return { ...found, rows: await forReader(reader, entries) };
}
