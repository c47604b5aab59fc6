import { files } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { PARENTS, type ParentRef } from "./parents";
import { attachedTo, checkFileLimit, lockUploads } from "./records";
import { removeFile } from "./remove";

interface FileChanges {
  fileIds?: number[];
  removedFileIds?: number[];
}

/**
 * Attaches uploads to a parent and removes files from it. The calling verb has locked the parent
 * and authorized adding. Files that are already attached or removed are skipped, so that a form can
 * be sent twice.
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
  const attached = new Set(rows.map(({ id }) => id));

  for (const id of new Set(removedFileIds)) {
    if (attached.has(id)) await removeFile.within(tx, actor, id);
  }

  const added = [...new Set(fileIds)].filter((id) => !attached.has(id));
  const uploads = await lockUploads(tx, actor, added, field);
  await checkFileLimit(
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
