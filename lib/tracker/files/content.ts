import path from "node:path";
import { and, eq, getTableColumns } from "drizzle-orm";
import { db } from "@/db/client";
import { type BlobRow, blobs, files } from "@/db/schema";
import {
  type Actor,
  fileHistoryVisibleTo,
  fileVisibleTo,
  revisionKnownTo,
} from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";

export interface ContentOptions {
  /** The name of a derived file, with or without its extension. */
  variant?: string | null;
  /**
   * A revision number, or "latest". If given, the rule for history applies, which also shows a
   * removed file to those who may restore it.
   */
  revision?: string | null;
}

/** Finds the blob for a download or a preview, if the actor can see the file's parent now. */
export async function findContent(
  actor: Actor,
  fileId: Id,
  { variant, revision }: ContentOptions = {},
): Promise<BlobRow> {
  const wantedRevision = revision && revision !== "latest" ? toId(revision) : files.revision;
  const allowed = and(
    eq(blobs.revision, wantedRevision),
    revision
      ? and(fileHistoryVisibleTo(actor), revisionKnownTo(actor, blobs.revision))
      : fileVisibleTo(actor),
  );
  const [original] = await db()
    .select(getTableColumns(blobs))
    .from(files)
    .innerJoin(blobs, eq(blobs.fileId, files.id))
    .where(and(eq(files.id, toId(fileId)), allowed));

  const blob = original && variant ? await findVariant(original, variant) : original;
  if (!blob) throw new NotFound("file");
  return blob;
}

export async function findVariant({ key }: BlobRow, variant: string): Promise<BlobRow | undefined> {
  const derived = await db()
    .select()
    .from(blobs)
    .where(eq(blobs.originalKey, key))
    .orderBy(blobs.name);
  return (
    derived.find(({ name }) => name === variant) ??
    derived.find(({ name }) => path.parse(name).name === variant)
  );
}
