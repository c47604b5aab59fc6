import { and, eq, or } from "drizzle-orm";
import { db } from "@/db/client";
import { blobs, files } from "@/db/schema";
import { type PastMember, about, readEntries, replay } from "@/lib/core/journal";
import { type Actor, fileHistoryVisibleTo } from "@/lib/core/permissions";
import { fileJournal } from "@/lib/tracker/files/journal";
import { selectFiles } from "@/lib/tracker/files/queries";
import type { ShownFile } from "@/lib/tracker/files/shown";

/**
 * Loads these files in the revisions that they had then, without those that the reader may no
 * longer see. Returns a function that picks some of them, so that one load serves many comments.
 */
export async function filesAt(
  reader: Actor,
  members: PastMember[],
): Promise<(wanted?: PastMember[]) => ShownFile[]> {
  if (members.length === 0) return () => [];
  const entries = await readEntries(
    db(),
    about(
      fileJournal,
      members.map(({ id }) => id),
    ),
  );
  const revisions = members.map(({ id, entryId }) => {
    const history = entries.filter(({ subject }) => subject.id === id);
    const revision = Number(replay(history, entryId ?? 0).values.revision?.value ?? 0);
    return and(eq(files.id, id), eq(blobs.revision, revision));
  });
  const found = await selectFiles(and(or(...revisions), fileHistoryVisibleTo(reader)));
  return (wanted = []) =>
    found
      .filter((file) => wanted.some(({ id }) => id === file.id))
      .map((file) => ({ ...file, past: true }));
}
