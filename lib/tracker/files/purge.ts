import { type SQLWrapper, and, eq, inArray } from "drizzle-orm";
import { type ParentType, files } from "@/db/schema";
import { purgeRows } from "@/lib/core/journal";
import { type Tx, mutation } from "@/lib/core/mutation";
import { authorizeAdmin, fileRestorableBy } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { fileJournal } from "./journal";
import { lockFileToChange } from "./records";

// Deleting a file's row sets `fileId` to null on its blobs, and the `removeGarbage` job then
// removes them.

export const purgeFile = mutation(async (tx, actor, fileId: Id) => {
  const { file, journal } = await lockFileToChange(tx, actor, fileId, fileRestorableBy(actor));
  authorizeAdmin(actor);
  await tx.journal.purge(journal, file);
  await enqueue(tx, "removeGarbage", undefined);
});

/** Purges the files of any number of parents. The verbs that purge those parents call this. */
export async function purgeFilesOf(
  tx: Tx,
  type: ParentType,
  ids: number[] | SQLWrapper,
): Promise<void> {
  await purgeRows(tx, fileJournal, and(eq(files.parentType, type), inArray(files.parentId, ids))!);
  await enqueue(tx, "removeGarbage", undefined, { key: "removeGarbage" });
}
