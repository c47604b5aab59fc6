import path from "node:path";
import { type SQL, and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import {
  type BlobRow,
  type ImportRow,
  type ImportStatus,
  blobs,
  imports,
  users,
} from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import { AppError } from "@/lib/platform/errors";
import { withScratch } from "@/lib/tracker/files/scratch";
import { copyFromStore } from "@/lib/tracker/files/stores";
import { type Source, fileSource } from "../source";
import { endImport } from "./records";

export interface Job {
  /** `attempts` includes the current attempt, and any whose worker died. */
  job: { attempts: number };
}

export interface JobContext {
  actor: Actor;
  row: ImportRow;
  source: Source;
  /** A condition that matches this import's row as long as its status and choices are unchanged. */
  unchanged: SQL;
}

/** The import was discarded, or its choices were changed, while a job was working on it. */
export class Superseded extends Error {}

const ATTEMPTS = 3;
const GAVE_UP = "The server failed or was stopped each time it tried. Nothing was imported.";
const CHECK_EVERY_BYTES = 4_000_000;

/**
 * Runs a job on an import's file. An `AppError`, or too many attempts, marks the import as failed.
 * Any other error is thrown, so that the job is retried.
 */
export async function runImportJob(
  id: number,
  status: ImportStatus,
  { job }: Job,
  work: (work: JobContext) => Promise<void>,
): Promise<void> {
  const wanted = and(eq(imports.id, id), eq(imports.status, status));
  const [found] = await db()
    .select({ row: imports, blob: blobs, user: users })
    .from(imports)
    .innerJoin(blobs, eq(blobs.key, imports.blobKey))
    .innerJoin(users, eq(users.id, imports.userId))
    .where(wanted);
  if (!found) return;
  const { row, blob, user } = found;
  const unchanged = and(wanted, eq(imports.choices, row.choices))!;
  const fail = async (error: string): Promise<void> =>
    void (await db().transaction((tx) => endImport(tx, unchanged, { error })));

  if (job.attempts > ATTEMPTS) return fail(GAVE_UP);
  if (user.archivedAt) return fail(`${user.name} no longer has an account.`);
  try {
    await withScratch(async (folder) => {
      const source = abortIfSuperseded(await fetchInto(folder, blob), unchanged);
      await work({
        actor: { id: user.id, admin: user.admin, via: "import" },
        row,
        source,
        unchanged,
      });
    });
  } catch (error) {
    if (error instanceof Superseded) return;
    if (error instanceof AppError) return fail(error.message);
    throw error;
  }
}

/** Makes a local copy, because the file is read several times and the store may be remote. */
async function fetchInto(folder: string, blob: BlobRow): Promise<Source> {
  const file = path.join(folder, "upload");
  await copyFromStore(blob, file);
  return fileSource(file);
}

function abortIfSuperseded(source: Source, unchanged: SQL): Source {
  async function* open(): AsyncGenerator<Buffer> {
    let unchecked = 0;
    for await (const bytes of source.open()) {
      yield bytes;
      if ((unchecked += bytes.length) < CHECK_EVERY_BYTES) continue;
      unchecked = 0;
      if ((await db().$count(imports, unchanged)) === 0) throw new Superseded();
    }
  }
  return { size: source.size, open };
}
