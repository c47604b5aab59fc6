import { createReadStream } from "node:fs";
import { type Writable, pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { type Header, extract } from "tar-stream";

/** What is wrong with an archive's bytes, worded to follow "is damaged:". */
export class Damage extends Error {}

export interface TarEntry {
  header: Header;
  /** To be read to its end before the next entry is asked for. */
  bytes: AsyncIterable<Buffer>;
}

const CHUNK_BYTES = 256 * 1024;

/** The entries of a .tar.gz. It ends well only if gzip's own checksum, the last bytes, is right. */
export async function* entriesOf(file: string, signal?: AbortSignal): AsyncGenerator<TarEntry> {
  const tar = extract();
  const source = createReadStream(file, { highWaterMark: CHUNK_BYTES, signal });
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  // A failure anywhere destroys `tar`, and so reaches the loops below.
  pipeline(source, gunzip, tar as unknown as Writable, () => {});
  try {
    for await (const entry of explained(tar)) {
      yield { header: entry.header, bytes: explained(entry as AsyncIterable<Buffer>) };
    }
  } finally {
    source.destroy();
  }
}

/** Passes over an entry. */
export async function skip(bytes: TarEntry["bytes"]): Promise<void> {
  for await (const chunk of bytes) void chunk;
}

async function* explained<T>(items: AsyncIterable<T>): AsyncGenerator<T> {
  try {
    yield* items;
  } catch (error) {
    const { syscall, code, message } = error as NodeJS.ErrnoException;
    if (syscall || code === "ABORT_ERR") throw error;
    const cutOff = /unexpected end/i.test(message);
    throw new Damage(cutOff ? "it is cut off" : `it cannot be unpacked (${message})`);
  }
}
