import { type SQL, and, eq, inArray, isNull } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type FileRow, type ParentType, files } from "@/db/schema";
import type { Model } from "@/lib/core/journal";
import {
  type Actor,
  fileVisibleTo,
  mayChangeFile,
  rightsOn,
  uploadOf,
} from "@/lib/core/permissions";
import { Forbidden, Invalid, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { currentLimits } from "./current-limits";
import { tooManyMessage } from "./limits";
import { PARENTS, type ParentRef } from "./parents";

interface LockedFile {
  file: FileRow;
  parent: ParentRef;
  journal: Model<typeof files>;
}

/**
 * Locks a file's parent, as every change to its files must, and throws unless the actor may change
 * the file.
 */
export async function lockFileToChange(
  tx: Database,
  actor: Actor,
  fileId: Id,
  rule = fileVisibleTo(actor),
): Promise<LockedFile> {
  const find = async (): Promise<FileRow & { parentType: ParentType; parentId: number }> => {
    const [file] = await tx
      .select()
      .from(files)
      .where(and(eq(files.id, toId(fileId)), rule));
    if (!file?.parentType || !file.parentId) throw new NotFound("file");
    return { ...file, parentType: file.parentType, parentId: file.parentId };
  };
  const { parentType: type, parentId: id } = await find();
  const { thing } = await PARENTS[type].lock(tx, actor, id);

  // Read the file again, because it may have changed while we waited for the lock.
  const file = await find();
  if (!mayChangeFile(actor, await rightsOn(tx, actor, thing), file.uploaderId)) {
    throw new Forbidden("You can only remove or replace your own files.");
  }
  return { file, parent: { type, id }, journal: PARENTS[type].journal };
}

/**
 * Locks the actor's own uploads and returns them oldest first. Someone else's upload gets the same
 * error as a missing one.
 */
export async function lockUploads(
  tx: Database,
  actor: Actor,
  ids: number[],
  field: string,
): Promise<FileRow[]> {
  const found = await tx
    .select()
    .from(files)
    .where(and(inArray(files.id, ids), uploadOf(actor)))
    .orderBy(files.id)
    .for("update");
  if (found.length === ids.length) return found;
  throw new Invalid({
    [field]: ["must be your own uploads that are not attached yet; one may have expired"],
  });
}

/** Throws if adding files with these names would take the locked parent past MAX_FILES. */
export async function checkFileLimit(
  tx: Database,
  parent: ParentRef,
  names: string[],
  field: string,
): Promise<void> {
  const limits = currentLimits();
  const freeSlots = Math.max(0, limits.count - (await tx.$count(files, attachedTo(parent))));
  if (names.length > freeSlots)
    throw new Invalid({ [field]: [tooManyMessage(names[freeSlots]!, limits)] });
}

export function attachedTo({ type, id }: ParentRef): SQL {
  return and(eq(files.parentType, type), eq(files.parentId, id), isNull(files.deletedAt))!;
}
