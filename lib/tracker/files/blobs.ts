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
import { isBackupRunning } from "@/lib/platform/postgres/backup-lock";
import { AppError, Unavailable } from "@/lib/platform/errors";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { settings } from "@/lib/platform/settings";
import type { Spooled } from "./spool";
import { openStore } from "./stores";

const AT_ONCE = 100;
/** After this many, a store is taken to be down. */
const MOST_FAILURES = 10;

/**
 * Puts files in the store, outside any transaction since that is slow, and hands them to `keep`,
 * which gives them owners. Those that end without one are removed, as after any failure.
 */
export async function storeBlobs<Result>(
  spooled: Spooled[],
  keep: (stored: BlobRow[]) => Promise<Result>,
): Promise<Result> {
  const keys = spooled.map(() => randomUUID());
  try {
    const stored: BlobRow[] = [];
    for (const [index, file] of spooled.entries()) stored.push(await put(keys[index]!, file));
    return await keep(stored);
  } finally {
    // What cannot be removed now is found by the sweep, once its hold has run out.
    await removeBlobs(inArray(blobs.key, keys)).catch(() => {});
  }
}

/** A task: removes the bytes that belong to nothing any more, and what was derived from them. */
export function removeGarbage(): Promise<void> {
  return removeBlobs(or(isNull(blobs.heldUntil), lt(blobs.heldUntil, sql`now()`))!);
}

async function put(key: string, { path, ...file }: Spooled): Promise<BlobRow> {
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

async function removeBlobs(which: SQL): Promise<void> {
  const imported = db()
    .select({ id: imports.id })
    .from(imports)
    .where(eq(imports.blobKey, blobs.key));
  const ownerless = and(
    isNull(blobs.fileId),
    isNull(blobs.originalKey),
    notExists(imported),
    which,
  );
  // What fails is left for the next try. Neither one object nor one store holds up the others.
  const failures: (BlobRow & { error: unknown })[] = [];
  const isDown = ({ store }: BlobRow): boolean =>
    failures.filter((failure) => failure.store === store).length >= MOST_FAILURES;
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
    const next = await db().select().from(blobs).where(and(ownerless, untried)).limit(AT_ONCE);
    if (next.length === 0) break;
    // In its snapshot these may still have owners. One that starts after this check sees garbage.
    if (await isBackupRunning()) {
      return enqueue(db(), "removeGarbage", undefined, { key: "removeGarbage", delaySeconds: 60 });
    }
    for (const blob of next) {
      if (!isDown(blob)) await remove(blob).catch((error) => failures.push({ ...blob, error }));
    }
  }
  if (failures[0]) throw failures[0].error;
}

async function remove(blob: BlobRow): Promise<void> {
  await (await openStore(blob.store)).remove(blob);
  await db().delete(blobs).where(eq(blobs.key, blob.key));
}
