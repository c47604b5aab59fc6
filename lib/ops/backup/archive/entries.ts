import { createReadStream } from "node:fs";
import { type Writable, pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { type Header, extract } from "tar-stream";

/** A fault in an archive's bytes. The message is worded to follow "is damaged:". */
export class Damage extends Error {}

export interface TarEntry {
  header: Header;
  /** Read this to its end before asking for the next entry. */
  bytes: AsyncIterable<Buffer>;
}

const CHUNK_BYTES = 256 * 1024;

/** Yields the entries of a .tar.gz. At the end it throws unless gzip's own checksum is right. */
export async function* entriesOf(file: string, signal?: AbortSignal): AsyncGenerator<TarEntry> {
  const tar = extract();
  const source = createReadStream(file, { highWaterMark: CHUNK_BYTES, signal });
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  // A failure anywhere destroys `tar`, and so reaches the loops below.
  pipeline(source, gunzip, tar as unknown as Writable, () => {});
  try {
    for await (const entry of withDamageErrors(tar)) {
      yield { header: entry.header, bytes: withDamageErrors(entry as AsyncIterable<Buffer>) };
    }
  } finally {
    source.destroy();
  }
}

/** Reads an entry and discards its bytes. */
export async function skip(bytes: TarEntry["bytes"]): Promise<void> {
  for await (const chunk of bytes) void chunk;
}

async function* withDamageErrors<T>(items: AsyncIterable<T>): AsyncGenerator<T> {
  try {
    yield* items;
  } catch (error) {
    const { syscall, code, message } = error as NodeJS.ErrnoException;
    if (syscall || code === "ABORT_ERR") throw error;
    const cutOff = /unexpected end/i.test(message);
    throw new Damage(cutOff ? "it is cut off" : `it cannot be unpacked (${message})`);
  }
}
