import { isUtf8 } from "node:buffer";
import { detect } from "chardet";
import iconv from "iconv-lite";

const WESTERN = "windows-1252";
const WESTERN_BYTES = new Map(
  Array.from({ length: 32 }, (_, index) => 0x80 + index)
    .map((byte) => [iconv.decode(Buffer.of(byte), WESTERN), byte] as const)
    .filter(([character]) => character !== "\uFFFD"),
);

/** A part's text, mended if its label was wrong. `asWestern` decodes it again from `relabelled`. */
export async function rightlyDecoded(
  text: string,
  asWestern: () => Promise<string>,
): Promise<string> {
  if (isGarbled(text)) return reinterpret(await asWestern());
  const guess = reinterpret(text);
  // Any other label is believed: "Spaß…" in Western bytes happens to be valid UTF-8.
  return guess !== text && beyondAscii(await asWestern()) === beyondAscii(text) ? guess : text;
}

// The rest may differ: relabelling also reaches an HTML part's own <meta>.
function beyondAscii(text: string): string {
  return text.replace(/[\0-\x7F]+/g, "");
}

/** More of it failed to decode than succeeded, so the charset that it named is wrong. */
function isGarbled(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/\uFFFD/g) > count(/[^\0-\x7F\uFFFD]/g);
}

/** The message with every part labelled as Western, in which each byte stands for a character. */
export function relabelled(raw: Buffer): Buffer {
  const text = raw.toString("latin1").replace(/(;\s*charset\s*=\s*"?)[\w.:-]+/gi, `$1${WESTERN}`);
  return Buffer.from(text, "latin1");
}

/** Reads a text again if it was taken for Western, and is UTF-8 or another script. */
export function reinterpret(text: string): string {
  const bytes = westernBytes(text);
  if (!bytes) return text;
  if (isUtf8(bytes)) return bytes.toString();
  // No Western language puts this many accented letters in a row.
  const foreign = (text.match(/[À-ÿ]{4}/g) ?? []).length > 1;
  const guess = foreign ? detect(bytes.subarray(0, 20_000)) : null;
  // Even Western text is decoded again: Node's own decoder can miss "€" and curly quotes.
  return iconv.decode(bytes, guess && iconv.encodingExists(guess) ? guess : WESTERN);
}

function westernBytes(text: string): Buffer | undefined {
  const bytes = Buffer.alloc(text.length);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const byte = code < 256 ? code : WESTERN_BYTES.get(text[index]!);
    if (byte === undefined) return undefined;
    bytes[index] = byte;
  }
  return bytes;
}
