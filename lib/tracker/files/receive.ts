import { eq } from "drizzle-orm";
import { type BlobRow, blobs, files } from "@/db/schema";
import { Invalid } from "@/lib/platform/errors";
import { BLANK } from "@/lib/platform/input/fields";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { type Tx, type Verb, mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { storeBlobs } from "./blobs";
import { currentLimits } from "./current-limits";
import { MB, tooLarge, tooMany } from "./limits";
import { cleanFileName } from "./names";
import { processorFor } from "./processors";
import { withScratch } from "./scratch";
import { type Incoming, type Spooled, spool } from "./spool";
import { matchesAny } from "./types";

export type Arrivals = AsyncIterable<Incoming> | Iterable<Incoming>;

/** Calls the verb. The API passes one that does so only once for the same key and `content`. */
export type Run = <Args extends unknown[], Result>(
  verb: Verb<Args, Result>,
  args: Args,
  content: string,
) => Promise<Result>;

/**
 * Takes files in: checks and stores them, then in one transaction records them as the actor's
 * uploads and hands their ids to `use`. All of them are kept, or none.
 */
export function receive<Result>(
  actor: Actor,
  arrivals: Arrivals,
  use: (tx: Tx, ids: number[]) => Promise<Result>,
  run: Run = (verb, args) => verb(actor, ...args),
): Promise<Result> {
  const record = mutation(async (tx, _actor, stored: BlobRow[]) => {
    const ids: number[] = [];
    for (const blob of stored) ids.push(await recordUpload(tx, actor, blob));
    return use(tx, ids);
  });
  return withScratch(async (folder) =>
    storeBlobs(await spoolAll(folder, arrivals), (stored) =>
      run(record, [stored], JSON.stringify(stored.map(({ name, digest }) => [name, digest]))),
    ),
  );
}

async function spoolAll(folder: string, arrivals: Arrivals): Promise<Spooled[]> {
  const limits = currentLimits();
  const refusal = (problem: string): Invalid => new Invalid({ file: [problem] });
  const spooled: Spooled[] = [];

  for await (const incoming of arrivals) {
    if (spooled.length === limits.count)
      throw refusal(tooMany(cleanFileName(incoming.name), limits));
    const file = await spool(folder, incoming, (size, name) => {
      if (size > limits.megabytes * MB) throw refusal(tooLarge(name, limits));
    });
    if (limits.types.length > 0 && !matchesAny(file.contentType, limits.types)) {
      throw refusal(
        `"${file.name}" is ${file.contentType}, and the allowed types are ${limits.types.join(", ")}`,
      );
    }
    spooled.push(file);
  }
  if (spooled.length === 0) throw refusal(BLANK);
  return spooled;
}

// Not journalized: history starts when it is attached, and an abandoned upload leaves none.
async function recordUpload(tx: Tx, actor: Actor, blob: BlobRow): Promise<number> {
  const [file] = await tx
    .insert(files)
    .values({ uploaderId: actor.id, name: blob.name })
    .returning();
  await tx
    .update(blobs)
    .set({ fileId: file!.id, revision: file!.revision, heldUntil: null })
    .where(eq(blobs.key, blob.key));
  if (processorFor(blob)) await enqueue(tx, "deriveFiles", { key: blob.key }, { maxAttempts: 5 });
  return file!.id;
}
