import type { ParentType } from "@/db/schema";
import { type Actor, type Rights, mayChangeFile } from "@/lib/core/permissions";
import { type FileView, filesOf } from "./queries";

export interface ShownFile extends FileView {
  /** If true, links point to this revision and not to the file's current one. */
  past?: boolean;
  changeable?: boolean;
}

/**
 * Like `filesOf`, but marks the files that the reader may replace or remove, given their `rights`
 * on the parents.
 */
export async function shownFilesOf(
  reader: Actor,
  rights: Rights,
  type: ParentType,
  parentIds: number[],
): Promise<(parentId: number) => ShownFile[]> {
  const filesByParent = await filesOf(reader, type, parentIds);
  return (parentId) =>
    filesByParent(parentId).map((file) => ({
      ...file,
      changeable: mayChangeFile(reader, rights, file.uploaderId),
    }));
}
