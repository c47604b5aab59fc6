import { createReadStream } from "node:fs";
import { Readable, type Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { pack } from "tar-stream";
import type { SpooledFile } from "@/lib/tracker/files/spool";
import {
  CHECKSUMS,
  type Checksums,
  FILES,
  MANIFEST,
  type Manifest,
  NEWLINE,
  Tally,
} from "./format";

/**
 * Tar needs an entry's size before its bytes, so rows are buffered into parts of about this size.
 */
export const PART_BYTES = 4 * 2 ** 20;

export interface ArchiveWriter {
  rows(section: string, rows: AsyncIterable<Buffer>): Promise<void>;
  file(key: string, file: SpooledFile): Promise<void>;
}

/** Writes the manifest, what `fill` adds, and last the checksums. */
export async function writeArchive(
  output: Writable,
  manifest: Manifest,
  fill: (archive: ArchiveWriter) => Promise<{ missingFiles: number }>,
  signal?: AbortSignal,
): Promise<Checksums> {
  const tar = pack();
  const tally = new Tally();
  const mtime = new Date(manifest.createdAt);
  const gzip = createGzip({ level: 3, chunkSize: 256 * 1024 });
  const written = pipeline(Readable.from(tar, { objectMode: false }), gzip, output, { signal });
  // Keep the first error, so that a full disk is reported as such and not as a truncated entry.
  let failure: unknown;
  output.once("error", (error) => (failure ??= error));
  written.catch(() => tar.destroy());

  function add(name: string, size: number, bytes: Iterable<Buffer> | Readable): Promise<void> {
    const entry = tar.entry({ name, size, mtime, mode: 0o600 });
    return pipeline(bytes, entry as unknown as Writable);
  }

  function addJson(name: string, value: object): Promise<void> {
    const bytes = Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
    return add(name, bytes.length, [bytes]);
  }

  try {
    await addJson(MANIFEST, manifest);
    const { missingFiles } = await fill({
      async rows(section, rows) {
        let number = 0;
        for await (const part of inParts(rows)) {
          tally.addRows(section, part);
          await add(`${section}/${String(++number).padStart(6, "0")}.tsv`, part.length, [part]);
        }
      },
      file(key, { path, size, digest }) {
        tally.addFile(key, digest);
        return add(`${FILES}/${key}`, size, createReadStream(path));
      },
    });
    const checksums = { sections: tally.finish(), missingFiles };
    await addJson(CHECKSUMS, checksums);
    tar.finalize();
    await written;
    return checksums;
  } catch (error) {
    failure ??= error;
    gzip.destroy();
    await written.catch(() => {});
    throw failure;
  }
}

/** Each part ends with a whole row, so that it can be loaded by itself. */
async function* inParts(rows: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let [buffered, size]: [Buffer[], number] = [[], 0];
  for await (const chunk of rows) {
    buffered.push(chunk);
    size += chunk.length;
    if (size < PART_BYTES || chunk.at(-1) !== NEWLINE) continue;
    yield Buffer.concat(buffered);
    [buffered, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(buffered);
}
