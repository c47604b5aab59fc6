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

// What another code page looks like in Windows-1252: whole words of accents and signs, Japanese
// kana, marks within words, or bytes that it does not have.
const NOT_WESTERN =
  /(?!(.)\1\1)(?:[¡-ÿ]{4}|[^\0-\x7f\xa0]{7})|(?:[ƒ‚]\S){3}|[a-z][‚ƒ„†‡ˆ‰ŠŽŸ¡¢£¤³¹]+[a-z]|[\u0080-\u009f\ufffd]/;

/** From a byte-order mark, or else from the whole file: one accent on its last line may decide. */
export async function detectEncoding(source: Source): Promise<Encoding> {
  const start = await startOf(source);
  const hex = start.toString("hex", 0, 4);
  const refusal = SIGNATURES.find(([signature]) => hex.startsWith(signature))?.[1];
  if (refusal) throw new BadFile(refusal);
  if (hex.startsWith("fffe")) return "utf-16le";
  if (hex.startsWith("feff")) return "utf-16be";

  const zeros = (side: number): number => start.filter((byte, i) => !byte && i % 2 === side).length;
  if (zeros(1) > start.length / 8) return "utf-16le";
  if (zeros(0) > start.length / 8) return "utf-16be";

  const { sound, broken } = await countUtf8(source);
  if (broken === 0) return "utf-8";
  if (hex.startsWith("efbbbf") || sound > broken) await refuse(source, "utf-8", /\ufffd/);
  await refuse(source, "windows-1252", NOT_WESTERN);
  return "windows-1252";
}

/** The file's text, without its byte-order mark, and with every line end as a line feed. */
export async function* textOf(source: Source, encoding: Encoding): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  let held = "";
  for await (const bytes of source.open()) {
    const text = held + decoder.write(bytes);
    // The line feed that belongs to a carriage return may be in the next piece.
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

/** How many characters beyond ASCII are sound UTF-8, and how many are not. */
async function countUtf8(source: Source): Promise<{ sound: number; broken: number }> {
  const decoder = new TextDecoder();
  const strict = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const bytes of source.open()) strict.decode(bytes, { stream: true });
    strict.decode();
    return { sound: 0, broken: 0 };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }

  const counts = { sound: 0, broken: 0 };
  const count = (text: string): void => {
    for (const letter of text.match(/[^\0-\x7f]/g) ?? []) {
      counts[letter === "\ufffd" ? "broken" : "sound"]++;
    }
  };
  for await (const bytes of source.open()) count(decoder.decode(bytes, { stream: true }));
  count(decoder.decode());
  return counts;
}

/** Stops at the first place where the text, read in this encoding, is garbled. */
async function refuse(source: Source, encoding: Encoding, garbled: RegExp): Promise<void> {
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
