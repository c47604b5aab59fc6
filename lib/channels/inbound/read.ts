export const MAX_MEGABYTES = 35;
export const MAX_BYTES = MAX_MEGABYTES * 1024 * 1024;

/** How much of a message to read or keep when only its headers matter. */
export const HEAD_BYTES = 64 * 1024;

/**
 * Reads a stream until it ends or exceeds `limit` bytes. A result longer than `limit` shows that
 * the stream was too large, and may be incomplete.
 */
export async function readUpTo(stream: AsyncIterable<Uint8Array>, limit: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    if ((size += chunk.length) > limit) break;
  }
  return Buffer.concat(chunks);
}
