import type { Writable } from "node:stream";
import type { ISql } from "postgres";
import { MIGRATING, appliedMigrations, pendingMigrations } from "@/db/migration-list";
import { withScratch } from "@/lib/tracker/files/scratch";
import { JOBS_FOR_BACKUP } from "@/lib/platform/jobs/queue-internals";
import { VERSION } from "@/lib/platform/version";
import { FORMAT, JOBS, type Manifest, tableSection } from "./archive/format";
import type { Contents } from "./archive/read";
import { type ArchiveWriter, writeArchive } from "./archive/write";
import { allOf, listSequences, listTables, withColumns } from "./catalogue";
import { writeWhole } from "./output-file";
import { BACKING_UP } from "@/lib/platform/postgres/backup-lock";
import { withSession } from "./session";
import { type SavedBlob, fetchBlob, ownedBlobs } from "./stored-files";

export interface BackupOptions {
  /** Allows the file to exist. */
  replace?: boolean;
  /** Told of each file that its store has lost. The archive is written without it. */
  onMissing?: (blob: SavedBlob, problem: "missing" | "damaged") => void;
  signal?: AbortSignal;
}

/**
 * Writes the database as it is at one moment, and the files that it had then. It changes nothing,
 * and does not migrate: a new release can save an older database before it upgrades it.
 */
export function backUp(
  url: string,
  file: string,
  options: BackupOptions = {},
): Promise<Contents & { file: string }> {
  const { replace = false, signal } = options;
  const write = (output: Writable): Promise<Contents> =>
    withSession(url, async (sql) => {
      const manifest = await takeSnapshot(sql, signal);
      const fill = async (archive: ArchiveWriter): Promise<{ missingFiles: number }> => {
        const copy = async (section: string, source: string): Promise<void> =>
          archive.rows(section, await sql.unsafe(`copy ${source} to stdout`).readable());
        for (const table of manifest.tables)
          await copy(tableSection(table.name), withColumns(table));
        await copy(JOBS, JOBS_FOR_BACKUP);
        return { missingFiles: await addFiles(sql, archive, options) };
      };
      return { manifest, checksums: await writeArchive(output, manifest, fill, signal) };
    });
  return writeWhole(file, replace, write, ({ checksums }) => checksums.missingFiles > 0);
}

/** Begins the transaction that everything is read in. Its locks hold up migrations, and no write. */
async function takeSnapshot(sql: ISql, signal?: AbortSignal): Promise<Manifest> {
  await sql`select pg_advisory_lock(${BACKING_UP})`.signal(signal);
  // Until the tables are locked: one that a migration rewrote meanwhile would look empty.
  await sql`select pg_advisory_lock_shared(${MIGRATING})`.signal(signal);
  await sql`begin isolation level repeatable read, read only`;

  const migrations = await appliedMigrations(sql);
  if (migrations.length === 0) {
    throw new Error("There is nothing to back up: Ticketee has never run on this database.");
  }
  // Refuses a newer database, which may keep things where this release does not look.
  await pendingMigrations(sql);
  const tables = await listTables(sql);
  // Locking the view of the jobs locks the tables behind it.
  await sql.unsafe(`lock ${allOf(tables)}, graphile_worker.jobs in access share mode`);
  await sql`select pg_advisory_unlock_shared(${MIGRATING})`;

  const [server] = await sql<{ now: Date; version: string }[]>`
    select now(), current_setting('server_version') as version`;
  return {
    application: "ticketee",
    format: FORMAT,
    release: VERSION,
    createdAt: server!.now.toISOString(),
    postgres: server!.version,
    migrations,
    tables,
    // They are outside any snapshot. Read after it, they are never behind its rows.
    sequences: await listSequences(sql),
  };
}

async function addFiles(
  sql: ISql,
  archive: ArchiveWriter,
  { onMissing, signal }: BackupOptions,
): Promise<number> {
  let missing = 0;
  for await (const blob of ownedBlobs(sql)) {
    signal?.throwIfAborted();
    // Through a copy, because an entry that turns out to be damaged cannot be taken back.
    await withScratch(async (folder) => {
      const copy = await fetchBlob(blob, folder);
      if (typeof copy === "object") return archive.file(blob.key, copy);
      missing++;
      onMissing?.(blob, copy);
    });
  }
  return missing;
}
