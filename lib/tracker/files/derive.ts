import { createReadStream } from "node:fs";
import { mkdir, readdir } from "node:fs/promises";
import path from "node:path";
import { and, eq, inArray, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { type BlobRow, blobs } from "@/db/schema";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { storeBlobs } from "./blobs";
import { processorFor } from "./processors";
import { runProcessor, scriptPath } from "./processors/run";
import { withScratch } from "./scratch";
import { type SpooledFile, spool } from "./spool";
import { copyFromStore } from "./stores";

// Lower than the job worker's concurrency, so that slow previews cannot hold up mail.
const MAX_CONCURRENT = 2;
let running = 0;

/** A background task that makes the previews of a stored file. */
export async function deriveFiles({ key }: { key: string }): Promise<void> {
  const [original] = await db()
    .select()
    .from(blobs)
    .where(and(eq(blobs.key, key), isNotNull(blobs.fileId)));
  const processor = original && processorFor(original);
  if (!processor || (await db().$count(blobs, eq(blobs.originalKey, key))) > 0) return;
  if (running >= MAX_CONCURRENT)
    return enqueue(db(), "deriveFiles", { key }, { delaySeconds: 1, maxAttempts: 5 });

  running++;
  await deriveWith(scriptPath(processor), original).finally(() => running--);
}

/**
 * Runs a processor's script on a copy of the original, and stores its output. If the script fails,
 * the file gets no previews and is not retried.
 */
export function deriveWith(script: string, original: BlobRow, timeLimitMs?: number): Promise<void> {
  return withScratch(async (scratch) => {
    const [copy, output] = [path.join(scratch, "original"), path.join(scratch, "output")];
    await copyFromStore(original, copy);
    await mkdir(output);

    const failure = await runProcessor(script, copy, output, timeLimitMs);
    if (failure) return console.error(`File ${original.fileId} has no previews: ${failure}.`);

    const derived: SpooledFile[] = [];
    for (const entry of await readdir(output, { withFileTypes: true })) {
      if (!entry.isFile()) continue;
      const bytes = createReadStream(path.join(output, entry.name));
      derived.push(await spool(scratch, { name: entry.name, bytes }));
    }
    // If the original was deleted meanwhile, or a duplicate job finished first, this update fails
    // and the new blobs are removed.
    await storeBlobs(derived, (stored) =>
      db()
        .update(blobs)
        .set({ originalKey: original.key, heldUntil: null })
        .where(
          inArray(
            blobs.key,
            stored.map(({ key }) => key),
          ),
        ),
    );
  });
}
