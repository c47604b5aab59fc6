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
import { AppError } from "@/lib/platform/errors";
import { withScratch } from "@/lib/tracker/files/scratch";
import { copyFromStore } from "@/lib/tracker/files/stores";
import type { Actor } from "@/lib/core/permissions";
import { type Source, fileSource } from "../source";
import { endImport } from "./records";

export interface Job {
  /** This one included. An attempt whose worker died counts too. */
  job: { attempts: number };
}

export interface Work {
  actor: Actor;
  row: ImportRow;
  source: Source;
  /** A condition on `imports`: this row, as long as the work is still wanted. */
  current: SQL;
}

/** The import was discarded, or its choices were changed, while a job was working on it. */
export class Overtaken extends Error {}

const ATTEMPTS = 3;
const GAVE_UP = "The server failed or was stopped each time it tried. Nothing was imported.";
const CHECK_EVERY_BYTES = 4_000_000;

/** Runs a job on an upload's file. In the end the job has either succeeded, or marked it as failed. */
export async function workOn(
  id: number,
  status: ImportStatus,
  { job }: Job,
  work: (work: Work) => Promise<void>,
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
  const current = and(wanted, eq(imports.choices, row.choices))!;
  const fail = async (error: string): Promise<void> =>
    void (await db().transaction((tx) => endImport(tx, current, { error })));

  if (job.attempts > ATTEMPTS) return fail(GAVE_UP);
  if (user.archivedAt) return fail(`${user.name} no longer has an account.`);
  try {
    await withScratch(async (folder) => {
      const source = whileWanted(await fetchInto(folder, blob), current);
      await work({
        actor: { id: user.id, admin: user.admin, via: "import" },
        row,
        source,
        current,
      });
    });
  } catch (error) {
    if (error instanceof Overtaken) return;
    if (error instanceof AppError) return fail(error.message);
    throw error;
  }
}

/** The file is read several times, and the store may be far away. */
async function fetchInto(folder: string, blob: BlobRow): Promise<Source> {
  const file = path.join(folder, "upload");
  await copyFromStore(blob, file);
  return fileSource(file);
}

function whileWanted(source: Source, current: SQL): Source {
  async function* open(): AsyncGenerator<Buffer> {
    let unchecked = 0;
    for await (const bytes of source.open()) {
      yield bytes;
      if ((unchecked += bytes.length) < CHECK_EVERY_BYTES) continue;
      unchecked = 0;
      if ((await db().$count(imports, current)) === 0) throw new Overtaken();
    }
  }
  return { size: source.size, open };
}
