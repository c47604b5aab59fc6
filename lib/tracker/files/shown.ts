import type { ParentType } from "@/db/schema";
import { type Actor, type Rights, mayChangeFile } from "@/lib/core/permissions";
import { type FileView, filesOf } from "./queries";

export interface ShownFile extends FileView {
  /** Links go to this revision, and not to what the file is now. */
  past?: boolean;
  changeable?: boolean;
}

/** `filesOf` for a page, which offers Replace and Remove by the reader's `rights` on the parents. */
export async function shownFilesOf(
  reader: Actor,
  rights: Rights,
  type: ParentType,
  parentIds: number[],
): Promise<(parentId: number) => ShownFile[]> {
  const of = await filesOf(reader, type, parentIds);
  return (parentId) =>
    of(parentId).map((file) => ({
      ...file,
      changeable: mayChangeFile(reader, rights, file.uploaderId),
    }));
}
