import iconv from "iconv-lite";
import { ENCODINGS, type Encoding } from "../fields";
import { BadFile } from "../problems";
import type { Source } from "../source";

const SIGNATURES: [start: string, refusal: string][] = [
  ["504b0304", "This is a workbook or a zip archive. Save the sheet as CSV, or unpack it."],
  ["d0cf11e0", "This is an Excel workbook. Save the sheet as CSV."],
  ["1f8b", "This is a compressed file. Unpack it first."],
  ["25504446", "This is a PDF. Export the tickets as CSV or JSON."],
  ["fffe0000", "This file is in UTF-32. Save it as UTF-8."],
];

// Matches how other code pages look when decoded as Windows-1252: whole words of accented letters
// and symbols, the pattern of Japanese kana, symbols inside words, or unassigned bytes.
const NOT_WESTERN =
  /(?!(.)\1\1)(?:[¡-ÿ]{4}|[^\0-\x7f\xa0]{7})|(?:[ƒ‚]\S){3}|[a-z][‚ƒ„†‡ˆ‰ŠŽŸ¡¢£¤³¹]+[a-z]|[\u0080-\u009f\ufffd]/;

/**
 * Detects the encoding from a byte-order mark, or else from the whole file, because one accent on
 * the last line can decide it.
 */
export async function detectEncoding(source: Source): Promise<Encoding> {
  const start = await startOf(source);
  const hex = start.toString("hex", 0, 4);
  const refusal = SIGNATURES.find(([signature]) => hex.startsWith(signature))?.[1];
  if (refusal) throw new BadFile(refusal);
  if (hex.startsWith("fffe")) return "utf-16le";
  if (hex.startsWith("feff")) return "utf-16be";

  const zeros = (parity: number): number =>
    start.filter((byte, i) => !byte && i % 2 === parity).length;
  if (zeros(1) > start.length / 8) return "utf-16le";
  if (zeros(0) > start.length / 8) return "utf-16be";

  const { valid, invalid } = await countUtf8(source);
  if (invalid === 0) return "utf-8";
  if (hex.startsWith("efbbbf") || valid > invalid) await refuseIfGarbled(source, "utf-8", /\ufffd/);
  await refuseIfGarbled(source, "windows-1252", NOT_WESTERN);
  return "windows-1252";
}

/** The file's text, without its byte-order mark, and with every line end as a line feed. */
export async function* textOf(source: Source, encoding: Encoding): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  let held = "";
  for await (const bytes of source.open()) {
    const text = held + decoder.write(bytes);
    // Hold back a trailing carriage return, since its line feed may be in the next chunk.
    held = /\r{0,2}$/.exec(text.slice(-2))![0];
    yield withLineFeeds(text.slice(0, text.length - held.length));
  }
  yield withLineFeeds(held + (decoder.end() ?? ""));
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\r\n|\r\n?/g, "\n");
}

async function startOf(source: Source): Promise<Buffer> {
  let start = Buffer.alloc(0);
  for await (const bytes of source.open()) {
    start = Buffer.concat([start, bytes]);
    if (start.length >= 256) break;
  }
  return start.subarray(0, 256);
}

/**
 * Counts the non-ASCII characters that are valid and invalid UTF-8. Both are 0 for a valid file.
 */
async function countUtf8(source: Source): Promise<{ valid: number; invalid: number }> {
  const decoder = new TextDecoder();
  const strict = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const bytes of source.open()) strict.decode(bytes, { stream: true });
    strict.decode();
    return { valid: 0, invalid: 0 };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }

  const counts = { valid: 0, invalid: 0 };
  const count = (text: string): void => {
    for (const letter of text.match(/[^\0-\x7f]/g) ?? []) {
      counts[letter === "\ufffd" ? "invalid" : "valid"]++;
    }
  };
  for await (const bytes of source.open()) count(decoder.decode(bytes, { stream: true }));
  count(decoder.decode());
  return counts;
}

/** Throws `BadFile` for the first line that looks garbled in this encoding, if there is one. */
async function refuseIfGarbled(source: Source, encoding: Encoding, garbled: RegExp): Promise<void> {
  let line = 1;
  for await (const text of textOf(source, encoding)) {
    const at = text.search(garbled);
    line += text.slice(0, at < 0 ? undefined : at).split("\n").length - 1;
    if (at < 0) continue;
    throw new BadFile(
      `Line ${line} does not read as ${ENCODINGS[encoding]}. Choose the file’s encoding, or save it as UTF-8.`,
    );
  }
}
