import type { BlobRow } from "@/db/schema";

export type Stored = Omit<
  BlobRow,
  "originalKey" | "fileId" | "revision" | "heldUntil" | "createdAt"
>;

/** Both ends are included, as in HTTP. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Where bytes are kept. A store knows nothing of who may read them. */
export interface Store {
  /** Keeps a local file. Gives the `location`, if the store has chosen one. */
  put(blob: Stored, path: string): Promise<string | null>;
  read(blob: Stored, range?: ByteRange): Promise<AsyncIterable<Uint8Array>>;
  /** What is not there counts as removed. */
  remove(blob: Stored): Promise<void>;
  /** A URL from which anyone can fetch it for `LINK_SECONDS`. Without this, the app sends the bytes. */
  link?(blob: Stored): Promise<string>;
}

export const LINK_SECONDS = 60;
