import { fileTypeFromBuffer } from "file-type";

/** How many bytes at the start of a file are read to detect its type. */
export const HEAD_BYTES = 64 * 1024;

const UNKNOWN = "application/octet-stream";
// Control characters that mark a file as binary. Escape is left out, because logs are full of it.
const BINARY = /[\x00-\x07\x0E-\x19\x1C-\x1F]/;
const UTF_16 = /^(\xFF\xFE|\xFE\xFF)/;
// Most TIFFs keep their image directory at the end, and `file-type` does not recognize a TIFF until
// it has read that directory.
const TIFF = /^(II\*\x00|MM\x00\*)/;
const TEXTUAL_FORMATS = /^text\/|^application\/(pdf|rtf|xml|postscript|eps)$/;

/** Detects a media type from a file's first bytes, ignoring its name and the sender's claim. */
export async function detectType(head: Buffer): Promise<string> {
  if (head.length === 0) return UNKNOWN;
  const found = await fileTypeFromBuffer(head).catch(() => undefined);
  const detected = found?.mime.split(";")[0];
  const text = head.toString("latin1");
  if (UTF_16.test(text)) return "text/plain";
  if (BINARY.test(text)) return detected ?? (TIFF.test(text) ? "image/tiff" : UNKNOWN);

  // Some binary signatures are only two letters, which a text may start with too: "BMW" is not a
  // bitmap.
  return markupType(text) ?? (detected && TEXTUAL_FORMATS.test(detected) ? detected : "text/plain");
}

function markupType(text: string): string | undefined {
  const start = text
    .slice(0, 4096)
    .replace(/^\xEF\xBB\xBF/, "")
    .trimStart();
  if (!start.startsWith("<")) return undefined;
  const tag = /<(?:!doctype\s+)?(svg|html|head|body|script)[\s>]/i.exec(start)?.[1];
  return tag && (tag.toLowerCase() === "svg" ? "image/svg+xml" : "text/html");
}
