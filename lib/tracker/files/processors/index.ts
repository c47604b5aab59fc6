import type { BlobRow } from "@/db/schema";
import { MB } from "../limits";
import { matchesAny } from "../types";

/**
 * A processor is a script in this folder. It is run in a process of its own as
 * `node NAME.mjs ORIGINAL FOLDER`, and every file that it leaves in the folder is kept.
 */
const PROCESSORS = {
  image: ["png", "apng", "jpeg", "gif", "webp", "avif", "tiff"].map((name) => `image/${name}`),
  pdf: ["application/pdf"],
};

const MAX_BYTES = 200 * MB;

export function processorFor({ contentType, size }: BlobRow): string | undefined {
  if (size > MAX_BYTES) return undefined;
  return Object.entries(PROCESSORS).find(([, types]) => matchesAny(contentType, types))?.[0];
}
