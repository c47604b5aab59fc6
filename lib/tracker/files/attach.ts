import { files } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { PARENTS, type ParentRef } from "./parents";
import { attachedTo, checkRoom, lockUploads } from "./records";
import { removeFile } from "./remove";

interface FileChanges {
  fileIds?: number[];
  removedFileIds?: number[];
}

/**
 * A step of the verbs that write a parent, which they have locked and may add to. A file that is
 * already as asked is passed over, so that a form can be sent twice.
 */
export async function changeFiles(
  tx: Tx,
  actor: Actor,
  parent: ParentRef,
  { fileIds = [], removedFileIds = [] }: FileChanges,
  field = "fileIds",
): Promise<void> {
  if (fileIds.length + removedFileIds.length === 0) return;
  const rows = await tx.select({ id: files.id }).from(files).where(attachedTo(parent));
  const present = new Set(rows.map(({ id }) => id));

  for (const id of new Set(removedFileIds)) {
    if (present.has(id)) await removeFile.within(tx, actor, id);
  }

  const added = [...new Set(fileIds)].filter((id) => !present.has(id));
  const uploads = await lockUploads(tx, actor, added, field);
  await checkRoom(
    tx,
    parent,
    uploads.map(({ name }) => name),
    field,
  );
  for (const { id } of uploads) {
    await tx.journal.adopt(PARENTS[parent.type].journal, id, {
      parentType: parent.type,
      parentId: parent.id,
    });
  }
}
