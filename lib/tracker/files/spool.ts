import { createHash, randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { HEAD_BYTES, detectType } from "./detect-type";
import { cleanFileName } from "./names";

/** A file as it arrives: from a request, a mail or a processor. */
export interface IncomingFile {
  name: string;
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** A file that has been written whole to the local disk, with its size, type and SHA-256. */
export interface SpooledFile {
  name: string;
  path: string;
  size: number;
  contentType: string;
  digest: string;
}

/** Streams a file into `folder`. `onSize` is called for each chunk, and may throw to abort. */
export async function spool(
  folder: string,
  incoming: IncomingFile,
  onSize?: (size: number, name: string) => void,
): Promise<SpooledFile> {
  const name = cleanFileName(incoming.name);
  const file = path.join(folder, randomUUID());
  const hash = createHash("sha256");
  const head: Uint8Array[] = [];
  let size = 0;

  async function* measured(): AsyncGenerator<Uint8Array> {
    for await (const chunk of incoming.bytes) {
      if (size < HEAD_BYTES) head.push(chunk.subarray(0, HEAD_BYTES - size));
      size += chunk.length;
      onSize?.(size, name);
      hash.update(chunk);
      yield chunk;
    }
  }
  await pipeline(measured, createWriteStream(file));

  const contentType = await detectType(Buffer.concat(head));
  return { name, path: file, size, contentType, digest: hash.digest("hex") };
}
