import { pipeline } from "node:stream/promises";
import type { ISql } from "postgres";
import { applyMigrations, knownMigrations } from "@/db/migration-list";
import { skip } from "./archive/entries";
import { JOBS, type Manifest, tableSection } from "./archive/format";
import { stripTables } from "./bulk-load";
import { listSequences, listTables, withColumns } from "./catalogue";
import { STAGED_JOBS, createJobStagingTable, queueStagedJobs } from "./jobs";
import { qualified } from "./session";

export interface RowLoader {
  /** Tables of the archive that no migration makes: someone added them by hand. */
  skipped: string[];
  load(section: string, bytes: AsyncIterable<Buffer>): Promise<void>;
  /** Brings the database up to date, and returns how many migrations that took. */
  finish(): Promise<number>;
}

/** Builds the schema as it was when the archive was made, ready to take its rows. */
export async function startLoading(
  tx: ISql,
  manifest: Manifest,
  signal?: AbortSignal,
): Promise<RowLoader> {
  const preexisting = new Set((await listTables(tx)).map(({ name }) => name));
  const later = knownMigrations();
  await applyMigrations(tx, later.splice(0, manifest.migrations.length));
  const migrated = (await listTables(tx)).filter(({ name }) => !preexisting.has(name));
  const isMigrated = (table: { name: string }): boolean =>
    migrated.some(({ name }) => name === table.name);

  const putBack = await stripTables(tx, migrated);
  await createJobStagingTable(tx);
  const targets = new Map([[JOBS, STAGED_JOBS]]);
  for (const table of manifest.tables.filter(isMigrated)) {
    targets.set(tableSection(table.name), withColumns(table));
  }

  return {
    skipped: manifest.tables.filter((table) => !isMigrated(table)).map(({ name }) => name),
    async load(section, bytes) {
      const target = targets.get(section);
      if (!target) return skip(bytes);
      // Frozen rows allow index-only scans without waiting for a vacuum.
      await pipeline(bytes, await tx.unsafe(`copy ${target} from stdin (freeze)`).writable());
    },
    async finish() {
      await tx`set local maintenance_work_mem = '128MB'`;
      for (const statement of putBack) await tx.unsafe(statement).signal(signal);
      await setSequences(tx, manifest);
      await queueStagedJobs(tx);
      await applyMigrations(tx, later);
      return later.length;
    },
  };
}

async function setSequences(tx: ISql, { sequences }: Manifest): Promise<void> {
  const present = new Set((await listSequences(tx)).map(({ name }) => name));
  for (const { name, value, used } of sequences.filter(({ name }) => present.has(name))) {
    await tx`select setval(${qualified(name)}::text::regclass, ${value}::text::bigint, ${used})`;
  }
}
