import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { sql } from "drizzle-orm";
import { type Header, extract, pack } from "tar-stream";
import { onTestFinished, vi } from "vitest";
import { closeDatabase, db } from "@/db/client";
import { type BackupOptions, backUp } from "@/lib/ops/backup/back-up";
import { restore } from "@/lib/ops/backup/restore";
import { filesOnDisk } from "./files";
import { resetDatabase } from "./setup/database";
import { snapshot } from "./snapshot";

const FIXTURES = path.join(import.meta.dirname, "releases/fixtures");

/** The backup fixture of each release. */
export const storedBackups = () =>
  readdirSync(FIXTURES)
    .filter((name) => name.endsWith(".tar.gz"))
    .map((name) => ({ name, file: path.join(FIXTURES, name) }));

export function aFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), "ticketee-backup-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Backs up the test's installation, and returns the archive's path. */
export async function aBackup(options?: BackupOptions) {
  const file = path.join(aFolder(), "backup.tar.gz");
  await backUp(process.env.DATABASE_URL, file, options);
  return file;
}

export const restoreHere = (file: string, signal?: AbortSignal) =>
  restore(process.env.DATABASE_URL, file, signal);

/** Swaps the test's installation for an empty one, with a data folder of its own. */
export async function switchToInstallation(target: "seeded" | "never started") {
  vi.stubEnv("DATA_DIR", aFolder());
  await resetDatabase();
  if (target === "seeded") return;
  await db().execute(sql`drop schema public, drizzle, graphile_worker cascade`);
  await db().execute(sql`create schema public`);
  await closeDatabase();
}

/** A snapshot of the installation: the schema, the sequences, the rows and the stored files. */
export async function installationSnapshot() {
  const definitions = await db().execute<{ text: string }>(sql`
    select nspname::text as text from pg_namespace where nspname !~ '^pg_'
    union all select concat_ws(' ', table_name, column_name, udt_name, is_nullable, column_default)
      from information_schema.columns where table_schema = 'public'
    union all select indexdef from pg_indexes where schemaname = 'public'
    union all select concat_ws(' ', conname, pg_get_constraintdef(oid), convalidated)
      from pg_constraint where connamespace = 'public'::regnamespace
    union all select concat_ws(' ', pg_get_triggerdef(oid), tgenabled) from pg_trigger where not tgisinternal
    union all select concat_ws(' ', sequencename, last_value) from pg_sequences where schemaname = 'public'
    order by 1`);
  const [{ tables }] = await db().execute(
    sql`select count(*)::int as tables from pg_tables where schemaname = 'public'`,
  );
  return {
    definitions: definitions.map(({ text }) => text),
    rows: tables ? await snapshot(db()) : {},
    files: await filesOnDisk(),
  };
}

export type ArchiveEntry = Partial<Header> & { name: string; bytes: Buffer };

export async function entriesIn(file: string) {
  const tar = extract();
  tar.end(gunzipSync(await readFile(file)));
  const entries: ArchiveEntry[] = [];
  for await (const entry of tar)
    entries.push({ name: entry.header.name, bytes: await buffer(entry) });
  return entries;
}

export async function aFileWith(bytes: Buffer | string) {
  const file = path.join(aFolder(), "other.tar.gz");
  await writeFile(file, bytes);
  return file;
}

/** Packs these entries into a well-formed .tar.gz, which need not be a valid backup. */
export async function anArchiveOf(entries: ArchiveEntry[]) {
  const tar = pack();
  for (const { bytes, ...header } of entries) tar.entry(header, bytes);
  tar.finalize();
  return aFileWith(gzipSync(await buffer(tar)));
}
