import { fileTypeFromBuffer } from "file-type";

/** How much of a file's start decides its type. */
export const HEAD_BYTES = 64 * 1024;

const UNKNOWN = "application/octet-stream";
// The control characters that no text holds. Escape is not among them: logs are full of it.
const BINARY = /[\x00-\x07\x0E-\x19\x1C-\x1F]/;
const UTF_16 = /^(\xFF\xFE|\xFE\xFF)/;
// Most TIFFs keep their directory at the end, and the library names none until it has read that.
const TIFF = /^(II\*\x00|MM\x00\*)/;
const TEXTUAL_FORMATS = /^text\/|^application\/(pdf|rtf|xml|postscript|eps)$/;

/** The type of a file from its first bytes. Its name, and what the sender claims, do not count. */
export async function detectType(head: Buffer): Promise<string> {
  if (head.length === 0) return UNKNOWN;
  const found = await fileTypeFromBuffer(head).catch(() => undefined);
  const known = found?.mime.split(";")[0];
  const text = head.toString("latin1");
  if (UTF_16.test(text)) return "text/plain";
  if (BINARY.test(text)) return known ?? (TIFF.test(text) ? "image/tiff" : UNKNOWN);

  // Some signatures are two letters, which a text may well start with: "BMW" is no bitmap.
  return markupType(text) ?? (known && TEXTUAL_FORMATS.test(known) ? known : "text/plain");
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
