import { isUtf8 } from "node:buffer";
import { detect } from "chardet";
import iconv from "iconv-lite";

const WINDOWS_1252 = "windows-1252";
/** Maps characters to bytes for 0x80 to 0x9F, the range where Windows-1252 differs from Latin-1. */
const WINDOWS_1252_BYTES = new Map(
  Array.from({ length: 32 }, (_, index) => 0x80 + index)
    .map((byte) => [iconv.decode(Buffer.of(byte), WINDOWS_1252), byte] as const)
    .filter(([character]) => character !== "\uFFFD"),
);

/**
 * Repairs a body whose declared charset was wrong. `decodeAsWindows1252` must return the same body,
 * parsed from the output of `relabelAsWindows1252`.
 */
export async function repairEncoding(
  text: string,
  decodeAsWindows1252: () => Promise<string>,
): Promise<string> {
  if (isGarbled(text)) return redecode(await decodeAsWindows1252());
  const guess = redecode(text);
  // Use the guess only if the text was decoded as Windows-1252, and trust any other charset.
  // Correct text such as "Spaß…" would be damaged, because its Windows-1252 bytes are also valid
  // UTF-8.
  return guess !== text && nonAscii(await decodeAsWindows1252()) === nonAscii(text) ? guess : text;
}

// ASCII is left out of the comparison, because relabelling also changes an HTML body's <meta> tag.
function nonAscii(text: string): string {
  return text.replace(/[\0-\x7F]+/g, "");
}

/** If most non-ASCII characters failed to decode, the declared charset is wrong. */
function isGarbled(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/\uFFFD/g) > count(/[^\0-\x7F\uFFFD]/g);
}

/** Declares every part of a message as Windows-1252, which decodes each byte to one character. */
export function relabelAsWindows1252(raw: Buffer): Buffer {
  const text = raw
    .toString("latin1")
    .replace(/(;\s*charset\s*=\s*"?)[\w.:-]+/gi, `$1${WINDOWS_1252}`);
  return Buffer.from(text, "latin1");
}

/** Decodes text again that was read as Windows-1252 but is really UTF-8 or another charset. */
export function redecode(text: string): string {
  const bytes = toWindows1252Bytes(text);
  if (!bytes) return text;
  if (isUtf8(bytes)) return bytes.toString();
  // Western European languages do not put four accented letters in a row.
  const isOtherScript = (text.match(/[À-ÿ]{4}/g) ?? []).length > 1;
  const guess = isOtherScript ? detect(bytes.subarray(0, 20_000)) : null;
  // Decode real Windows-1252 again too, because Node's own decoder can miss "€" and curly quotes.
  return iconv.decode(bytes, guess && iconv.encodingExists(guess) ? guess : WINDOWS_1252);
}

function toWindows1252Bytes(text: string): Buffer | undefined {
  const bytes = Buffer.alloc(text.length);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const byte = code < 256 ? code : WINDOWS_1252_BYTES.get(text[index]!);
    if (byte === undefined) return undefined;
    bytes[index] = byte;
  }
  return bytes;
}
