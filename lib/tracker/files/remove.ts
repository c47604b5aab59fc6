import { and, eq } from "drizzle-orm";
import { files } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import { type Actor, uploadOf } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { lockFileToChange } from "./records";

/** Moves an attached file to the trash. An unattached upload has no history, and is deleted. */
export const removeFile = mutation(async (tx, actor, fileId: Id) => {
  const upload = await deleteUpload(tx, actor, fileId);
  if (upload) return upload;

  const { file, journal } = await lockFileToChange(tx, actor, fileId);
  await tx.journal.update(journal, file.id, { deletedAt: new Date() });
  return { id: file.id };
});

/**
 * Deletes an upload only while it is unattached, because a draft in another tab may still list a
 * file that has been attached since.
 */
export const discardUpload = mutation(async (tx, actor, fileId: Id) => {
  if (!(await deleteUpload(tx, actor, fileId))) throw new NotFound("file");
});

async function deleteUpload(tx: Tx, actor: Actor, fileId: Id): Promise<{ id: number } | undefined> {
  const [upload] = await tx
    .delete(files)
    .where(and(eq(files.id, toId(fileId)), uploadOf(actor)))
    .returning({ id: files.id });
  if (upload) await enqueue(tx, "removeGarbage", undefined);
  return upload;
}
