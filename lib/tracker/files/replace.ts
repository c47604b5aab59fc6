import { and, eq, max } from "drizzle-orm";
import { db } from "@/db/client";
import { blobs, files } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Invalid, NotFound } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { replacementInput } from "./input";
import { type IncomingFiles, receiveFiles } from "./receive";
import { lockFileToChange, lockUploads } from "./records";

/** Makes an upload the file's next revision. The file keeps its id, and its earlier revisions. */
export const replaceFile = mutation(async (tx, actor, fileId: Id, input: unknown) => {
  const { file } = await lockFileToChange(tx, actor, fileId);
  const [upload] = await lockUploads(tx, actor, [parse(replacementInput, input).fileId], "fileId");

  const [latest] = await tx
    .select({ revision: max(blobs.revision) })
    .from(blobs)
    .where(eq(blobs.fileId, file.id));
  const revision = latest!.revision! + 1;
  await tx.update(blobs).set({ fileId: file.id, revision }).where(eq(blobs.fileId, upload!.id));
  await tx.delete(files).where(eq(files.id, upload!.id));
  return setCurrentRevision.within(tx, actor, file.id, revision);
});

/** Uploads new content and makes it the file's next revision in one step. */
export async function replaceContent(
  actor: Actor,
  fileId: Id,
  incoming: IncomingFiles,
): Promise<{ id: number }> {
  await lockFileToChange(db(), actor, fileId);
  return receiveFiles(actor, incoming, (tx, ids) => {
    if (ids.length > 1) throw new Invalid({ file: ["must be given only once"] });
    return replaceFile.within(tx, actor, fileId, { fileId: ids[0] });
  });
}

/** Makes one of a file's revisions the current one, and gives the file that revision's name. */
export const setCurrentRevision = mutation(async (tx, actor, fileId: Id, revision: number) => {
  const { file, journal } = await lockFileToChange(tx, actor, fileId);
  const [blob] = await tx
    .select({ name: blobs.name })
    .from(blobs)
    .where(and(eq(blobs.fileId, file.id), eq(blobs.revision, revision)));
  if (!blob) throw new NotFound("revision");
  await tx.journal.update(journal, file.id, { revision, name: blob.name });
  return { id: file.id };
});
