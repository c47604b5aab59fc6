import { randomUUID } from "node:crypto";
import {
  type SQL,
  and,
  eq,
  inArray,
  isNull,
  lt,
  notExists,
  notInArray,
  or,
  sql,
} from "drizzle-orm";
import { db } from "@/db/client";
import { type BlobRow, blobs, imports } from "@/db/schema";
import { AppError, Unavailable } from "@/lib/platform/errors";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { isBackupRunning } from "@/lib/platform/postgres/backup-lock";
import { settings } from "@/lib/platform/settings";
import type { SpooledFile } from "./spool";
import { openStore } from "./stores";

const BATCH_SIZE = 100;
/**
 * After this many failed removals, a store counts as down and is skipped for the rest of the run.
 */
const MAX_FAILURES = 10;

/**
 * Puts files in the store, outside any transaction because that is slow, then calls `assignOwners`
 * to link the blobs to their records. Any blob left without an owner is removed, also after a
 * failure.
 */
export async function storeBlobs<Result>(
  spooled: SpooledFile[],
  assignOwners: (stored: BlobRow[]) => Promise<Result>,
): Promise<Result> {
  const keys = spooled.map(() => randomUUID());
  try {
    const stored: BlobRow[] = [];
    for (const [index, file] of spooled.entries()) stored.push(await put(keys[index]!, file));
    return await assignOwners(stored);
  } finally {
    // If this fails, the sweep removes the blobs once their `heldUntil` has passed.
    await removeBlobs(inArray(blobs.key, keys)).catch(() => {});
  }
}

/** A background task that removes the blobs that have no owner, and the previews made from them. */
export function removeGarbage(): Promise<void> {
  return removeBlobs(or(isNull(blobs.heldUntil), lt(blobs.heldUntil, sql`now()`))!);
}

async function put(key: string, { path, ...file }: SpooledFile): Promise<BlobRow> {
  const [blob] = await db()
    .insert(blobs)
    .values({ ...file, key, store: settings().STORAGE, heldUntil: sql`now() + interval '1 day'` })
    .returning();
  const location = await (await openStore(blob!.store)).put(blob!, path).catch((error: unknown) => {
    console.error("A file could not be stored:", error);
    if (error instanceof AppError) throw error;
    throw new Unavailable(`"${file.name}" could not be stored. Try again, or tell an admin.`);
  });
  if (location) await db().update(blobs).set({ location }).where(eq(blobs.key, key));
  return { ...blob!, location };
}

async function removeBlobs(condition: SQL): Promise<void> {
  const importsOfBlob = db()
    .select({ id: imports.id })
    .from(imports)
    .where(eq(imports.blobKey, blobs.key));
  const orphaned = and(
    isNull(blobs.fileId),
    isNull(blobs.originalKey),
    notExists(importsOfBlob),
    condition,
  );
  // A blob that cannot be removed is left for the next run, so that one failing blob or store does
  // not block the others.
  const failures: (BlobRow & { error: unknown })[] = [];
  const isDown = ({ store }: BlobRow): boolean =>
    failures.filter((failure) => failure.store === store).length >= MAX_FAILURES;
  for (;;) {
    const untried = and(
      notInArray(
        blobs.key,
        failures.map(({ key }) => key),
      ),
      notInArray(
        blobs.store,
        failures.filter(isDown).map(({ store }) => store),
      ),
    );
    const batch = await db().select().from(blobs).where(and(orphaned, untried)).limit(BATCH_SIZE);
    if (batch.length === 0) break;
    // A running backup may need these blobs, because they may still have owners in its snapshot. A
    // backup that starts after this check sees them as garbage too.
    if (await isBackupRunning()) {
      return enqueue(db(), "removeGarbage", undefined, { key: "removeGarbage", delaySeconds: 60 });
    }
    for (const blob of batch) {
      if (!isDown(blob)) await remove(blob).catch((error) => failures.push({ ...blob, error }));
    }
  }
  if (failures[0]) throw failures[0].error;
}

async function remove(blob: BlobRow): Promise<void> {
  await (await openStore(blob.store)).remove(blob);
  await db().delete(blobs).where(eq(blobs.key, blob.key));
}
