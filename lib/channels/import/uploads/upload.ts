import { eq } from "drizzle-orm";
import { type BlobRow, blobs, imports } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { type Actor, authorize, requireRight } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { storeBlobs } from "@/lib/tracker/files/blobs";
import { withScratch } from "@/lib/tracker/files/scratch";
import { type IncomingFile, spool } from "@/lib/tracker/files/spool";
import { getProject } from "@/lib/tracker/projects/queries";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { checkSize } from "../limits";
import { BadFile } from "../problems";
import { queuePreview } from "./records";

/**
 * Stores an uploaded file where any node can read it, and queues its preview. `size` is the size
 * that the sender declared.
 */
export async function uploadImport(
  actor: Actor,
  projectId: Id,
  { size = 0, ...incoming }: IncomingFile & { size?: number },
): Promise<{ id: number }> {
  // Check the right before reading the body. `recordImport` checks it again in its transaction.
  requireRight((await getProject(actor, projectId)).rights, "manage");
  checkSize(size);

  return withScratch(async (folder) => {
    const file = await spool(folder, incoming, checkSize);
    if (file.size === 0) throw new BadFile("The file is empty.");
    return storeBlobs([file], ([blob]) => recordImport(actor, projectId, blob!));
  });
}

const recordImport = mutation(async (tx, actor, projectId: Id, blob: BlobRow) => {
  const project = await lockVisibleProject(tx, actor, projectId, "key share");
  await authorize(tx, actor, "manage", project);
  const file = { blobKey: blob.key, fileName: blob.name, size: blob.size };
  const [row] = await tx
    .insert(imports)
    .values({ projectId: project.id, userId: actor.id!, status: "reading", ...file })
    .returning({ id: imports.id });
  await tx.update(blobs).set({ heldUntil: null }).where(eq(blobs.key, blob.key));
  await queuePreview(tx, row!.id);
  return row!;
});
