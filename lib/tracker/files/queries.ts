import { type SQL, and, eq, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { idList, isAmong } from "@/db/among";
import { db } from "@/db/client";
import { type ParentType, blobs, files } from "@/db/schema";
import type { Query } from "@/db/statement";
import { type Actor, fileVisibleTo, statementForViewer } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";

export interface FileView {
  id: number;
  parentId: number | null;
  uploaderId: number | null;
  revision: number;
  name: string;
  size: number;
  contentType: string;
  /** The names of the files derived from this one, such as its previews. */
  variants: string[];
  createdAt: Date;
}

const derived = alias(blobs, "derived");
const isCurrentRevision = eq(blobs.revision, files.revision);

export async function getFile(actor: Actor, fileId: Id): Promise<FileView> {
  const [file] = await getFiles(actor, [toId(fileId)]);
  if (!file) throw new NotFound("file");
  return file;
}

export function getFiles(actor: Actor, ids: number[]): Promise<FileView[]> {
  return selectFiles(and(isAmong(files.id, ids), isCurrentRevision, fileVisibleTo(actor)));
}

/** Loads the files of any number of parents in one query, and returns a lookup by parent id. */
export async function filesOf(
  actor: Actor,
  type: ParentType,
  parentIds: number[],
): Promise<(parentId: number) => FileView[]> {
  const found =
    parentIds.length > 0 ? await readAttached(actor, { type, ids: idList(parentIds) }) : [];
  return (parentId) => found.filter((file) => file.parentId === parentId);
}

const readAttached = statementForViewer((viewer) => {
  const ofParents = and(
    eq(files.parentType, sql.placeholder("type")),
    isAmong(files.parentId, sql.placeholder("ids")),
  );
  return selectFiles(and(ofParents, isCurrentRevision, fileVisibleTo(viewer)));
});

/** Selects one row for each revision that matches. The caller must apply the visibility rule. */
export function selectFiles(where: SQL | undefined): Query<FileView[]> {
  // Ordering by length first puts page-2 before page-10.
  const variants = db()
    .select({ name: derived.name })
    .from(derived)
    .where(eq(derived.originalKey, blobs.key))
    .orderBy(sql`length(${derived.name})`, derived.name);
  return db()
    .select({
      id: files.id,
      parentId: files.parentId,
      uploaderId: files.uploaderId,
      revision: sql<number>`${blobs.revision}`,
      name: blobs.name,
      size: blobs.size,
      contentType: blobs.contentType,
      variants: sql<string[]>`to_json(array(${variants}))`,
      createdAt: files.createdAt,
    })
    .from(files)
    .innerJoin(blobs, eq(blobs.fileId, files.id))
    .where(where)
    .orderBy(files.id);
}
