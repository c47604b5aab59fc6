export const MAX_MEGABYTES = 35;
export const MAX_BYTES = MAX_MEGABYTES * 1024 * 1024;

/** Enough of a message for its headers. */
export const HEAD_BYTES = 64 * 1024;

/** All of a stream, or just over `limit` bytes of it: reading stops there. */
export async function readUpTo(stream: AsyncIterable<Uint8Array>, limit: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    if ((size += chunk.length) > limit) break;
  }
  return Buffer.concat(chunks);
}
