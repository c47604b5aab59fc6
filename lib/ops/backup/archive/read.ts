import { createHash } from "node:crypto";
import { stat } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { isDeepStrictEqual } from "node:util";
import type * as z from "zod";
import { knownMigrations } from "@/db/migration-list";
import { Damage, type TarEntry, entriesOf, skip } from "./entries";
import {
  CHECKSUMS,
  type Checksums,
  FILES,
  FORMAT,
  JOBS,
  MANIFEST,
  type Manifest,
  Tally,
  checksumsSchema,
  manifestSchema,
  stampSchema,
  tableSection,
} from "./format";

export interface Contents {
  manifest: Manifest;
  checksums: Checksums;
}

/**
 * The methods are called in this order. Their data is verified only once the whole archive has been
 * read.
 */
export interface Receiver {
  manifest(manifest: Manifest): Promise<void>;
  rows(section: string, bytes: AsyncIterable<Buffer>): Promise<void>;
  file(key: string, bytes: AsyncIterable<Buffer>): Promise<void>;
}

const PART = /^(.+)\/\d{6,}\.tsv$/;
const FILE = /^files\/([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/;
const MAX_JSON_BYTES = 16 * 2 ** 20;

/** Verifies a whole archive. Throws a one-line error unless this release can restore it. */
export function checkArchive(file: string, signal?: AbortSignal): Promise<Contents> {
  const discard: Receiver["rows"] = (_name, bytes) => skip(bytes);
  return readArchive(file, { manifest: async () => {}, rows: discard, file: discard }, signal);
}

/**
 * No entry's name is ever used as a path, and a name that the format does not define is refused.
 */
export async function readArchive(
  file: string,
  receiver: Receiver,
  signal?: AbortSignal,
): Promise<Contents> {
  const found = await stat(file).catch((cause: NodeJS.ErrnoException) => {
    throw cause.code === "ENOENT" ? new Error(`There is no file ${file}.`) : cause;
  });
  if (!found.isFile()) throw new Error(`${file} is not a regular file.`);

  const entries = entriesOf(file, signal);
  try {
    const manifest = await readManifest(file, entries);
    await receiver.manifest(manifest);
    return { manifest, checksums: await readRest(manifest, entries, receiver) };
  } catch (error) {
    throw error instanceof Damage ? new Error(`${file} is damaged: ${error.message}.`) : error;
  } finally {
    await entries.return(undefined);
  }
}

async function readManifest(file: string, entries: AsyncGenerator<TarEntry>): Promise<Manifest> {
  const notABackup = new Error(`${file} is not a Ticketee backup, or its beginning is damaged.`);
  const first = await entries.next().catch((error: unknown) => {
    throw error instanceof Damage ? notABackup : error;
  });
  if (first.done || first.value.header.name !== MANIFEST) throw notABackup;
  const json = await jsonIn(first.value);
  const stamp = stampSchema.safeParse(json).data;
  if (!stamp) throw notABackup;

  const newer = new Error(
    `${file} was made by a newer version of Ticketee (${JSON.stringify(stamp.release)}). Upgrade this one.`,
  );
  if (stamp.format > FORMAT) throw newer;
  const manifest = parsed(manifestSchema, json, MANIFEST);
  const known = knownMigrations();
  if (manifest.migrations.some(({ when }, at) => when !== known[at]?.folderMillis)) throw newer;
  return manifest;
}

async function readRest(
  manifest: Manifest,
  entries: AsyncIterable<TarEntry>,
  receiver: Receiver,
): Promise<Checksums> {
  const order = [...manifest.tables.map(({ name }) => tableSection(name)), JOBS, FILES, CHECKSUMS];
  const tally = new Tally();
  let reached = 0;
  let checksums: Checksums | undefined;

  for await (const entry of entries) {
    const { name, type } = entry.header;
    const section = sectionOf(name);
    reached = order.indexOf(section, reached);
    if (reached < 0 || type !== "file" || checksums) {
      throw new Damage(`the entry ${JSON.stringify(name)} does not belong in it`);
    }
    if (section === CHECKSUMS) {
      checksums = parsed(checksumsSchema, await jsonIn(entry), CHECKSUMS);
    } else if (section === FILES) {
      const [key, hash] = [FILE.exec(name)![1]!, createHash("sha256")];
      await receiver.file(
        key,
        observed(entry, (chunk) => hash.update(chunk)),
      );
      tally.addFile(key, hash.digest("hex"));
    } else {
      await receiver.rows(
        section,
        observed(entry, (chunk) => tally.addRows(section, chunk)),
      );
    }
  }

  if (!checksums) throw new Damage("it is cut off");
  const [actual, { sections }] = [tally.finish(), checksums];
  const wrong = Object.keys({ ...actual, ...sections }).find(
    (section) => !isDeepStrictEqual(actual[section], sections[section]),
  );
  if (wrong) throw new Damage(`${JSON.stringify(wrong)} does not match its checksum`);
  return checksums;
}

function sectionOf(name: string): string {
  if (name === CHECKSUMS) return CHECKSUMS;
  if (FILE.test(name)) return FILES;
  const folder = PART.exec(name)?.[1] ?? "";
  return folder === FILES || folder === CHECKSUMS ? "" : folder;
}

async function* observed(
  { bytes }: TarEntry,
  onChunk: (chunk: Buffer) => void,
): AsyncGenerator<Buffer> {
  for await (const chunk of bytes) {
    onChunk(chunk);
    yield chunk;
  }
}

async function jsonIn({ header, bytes }: TarEntry): Promise<unknown> {
  if (header.size > MAX_JSON_BYTES) return undefined;
  const source = await text(bytes);
  try {
    return JSON.parse(source);
  } catch {
    return undefined;
  }
}

function parsed<T>(schema: z.ZodType<T>, json: unknown, name: string): T {
  const { data } = schema.safeParse(json);
  if (!data) throw new Damage(`its ${name} is malformed`);
  return data;
}
