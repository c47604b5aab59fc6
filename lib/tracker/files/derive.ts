import { createReadStream } from "node:fs";
import { mkdir, readdir } from "node:fs/promises";
import path from "node:path";
import { and, eq, inArray, isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { type BlobRow, blobs } from "@/db/schema";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { storeBlobs } from "./blobs";
import { processorFor } from "./processors";
import { runProcessor, scriptOf } from "./processors/run";
import { withScratch } from "./scratch";
import { type Spooled, spool } from "./spool";
import { copyFromStore } from "./stores";

// Fewer than the worker's places, so that slow files cannot keep mail waiting.
const AT_ONCE = 2;
let running = 0;

/** A task: makes the previews of a stored file. */
export async function deriveFiles({ key }: { key: string }): Promise<void> {
  const [original] = await db()
    .select()
    .from(blobs)
    .where(and(eq(blobs.key, key), isNotNull(blobs.fileId)));
  const processor = original && processorFor(original);
  if (!processor || (await db().$count(blobs, eq(blobs.originalKey, key))) > 0) return;
  if (running >= AT_ONCE)
    return enqueue(db(), "deriveFiles", { key }, { delaySeconds: 1, maxAttempts: 5 });

  running++;
  await deriveWith(scriptOf(processor), original).finally(() => running--);
}

/** Runs a script on a copy of the original. If it fails there are no previews, and no second try. */
export function deriveWith(script: string, original: BlobRow, timeLimitMs?: number): Promise<void> {
  return withScratch(async (scratch) => {
    const [copy, output] = [path.join(scratch, "original"), path.join(scratch, "output")];
    await copyFromStore(original, copy);
    await mkdir(output);

    const failure = await runProcessor(script, copy, output, timeLimitMs);
    if (failure) return console.error(`File ${original.fileId} has no previews: ${failure}.`);

    const made: Spooled[] = [];
    for (const entry of await readdir(output, { withFileTypes: true })) {
      if (!entry.isFile()) continue;
      const bytes = createReadStream(path.join(output, entry.name));
      made.push(await spool(scratch, { name: entry.name, bytes }));
    }
    // If the original has gone meanwhile, or a twin job was faster, this fails and the copies go.
    await storeBlobs(made, (stored) =>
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
