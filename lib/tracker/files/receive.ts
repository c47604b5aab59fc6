import { eq } from "drizzle-orm";
import { type BlobRow, blobs, files } from "@/db/schema";
import { type Tx, type Verb, mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { BLANK } from "@/lib/platform/input/fields";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { storeBlobs } from "./blobs";
import { currentLimits } from "./current-limits";
import { MB, tooLargeMessage, tooManyMessage } from "./limits";
import { cleanFileName } from "./names";
import { processorFor } from "./processors";
import { withScratch } from "./scratch";
import { type IncomingFile, type SpooledFile, spool } from "./spool";
import { matchesAny } from "./types";

export type IncomingFiles = AsyncIterable<IncomingFile> | Iterable<IncomingFile>;

/**
 * Calls a verb. The API passes a runner that makes the call only once for the same idempotency key
 * and `content`.
 */
export type VerbRunner = <Args extends unknown[], Result>(
  verb: Verb<Args, Result>,
  args: Args,
  content: string,
) => Promise<Result>;

/**
 * Checks and stores incoming files. Then, in one transaction, records them as the actor's uploads
 * and passes their ids to `onRecorded`. Either all of the files are kept, or none.
 */
export function receiveFiles<Result>(
  actor: Actor,
  incomingFiles: IncomingFiles,
  onRecorded: (tx: Tx, ids: number[]) => Promise<Result>,
  runVerb: VerbRunner = (verb, args) => verb(actor, ...args),
): Promise<Result> {
  const recordUploads = mutation(async (tx, _actor, stored: BlobRow[]) => {
    const ids: number[] = [];
    for (const blob of stored) ids.push(await recordUpload(tx, actor, blob));
    return onRecorded(tx, ids);
  });
  return withScratch(async (folder) =>
    storeBlobs(await spoolAll(folder, incomingFiles), (stored) =>
      runVerb(
        recordUploads,
        [stored],
        JSON.stringify(stored.map(({ name, digest }) => [name, digest])),
      ),
    ),
  );
}

async function spoolAll(folder: string, incomingFiles: IncomingFiles): Promise<SpooledFile[]> {
  const limits = currentLimits();
  const invalid = (problem: string): Invalid => new Invalid({ file: [problem] });
  const spooled: SpooledFile[] = [];

  for await (const incoming of incomingFiles) {
    if (spooled.length === limits.count)
      throw invalid(tooManyMessage(cleanFileName(incoming.name), limits));
    const file = await spool(folder, incoming, (size, name) => {
      if (size > limits.megabytes * MB) throw invalid(tooLargeMessage(name, limits));
    });
    if (limits.types.length > 0 && !matchesAny(file.contentType, limits.types)) {
      throw invalid(
        `"${file.name}" is ${file.contentType}, and the allowed types are ${limits.types.join(", ")}`,
      );
    }
    spooled.push(file);
  }
  if (spooled.length === 0) throw invalid(BLANK);
  return spooled;
}

// An upload is not journalized: a file's history starts when it is attached, so an abandoned upload
// leaves no entry.
async function recordUpload(tx: Tx, actor: Actor, blob: BlobRow): Promise<number> {
  const [file] = await tx
    .insert(files)
    .values({ uploaderId: actor.id, uploadKey: actor.uploadKey, name: blob.name })
    .returning();
  await tx
    .update(blobs)
    .set({ fileId: file!.id, revision: file!.revision, heldUntil: null })
    .where(eq(blobs.key, blob.key));
  if (processorFor(blob)) await enqueue(tx, "deriveFiles", { key: blob.key }, { maxAttempts: 5 });
  return file!.id;
}
