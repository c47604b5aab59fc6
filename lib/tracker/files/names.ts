import { cleanLine } from "@/lib/platform/text/clean";

// Most file systems allow names up to this length, so a download can be saved under its name.
const MAX_BYTES = 255;
// These characters can reverse the text after them, which makes "gpj.exe" read as "exe.jpg".
const DIRECTION_MARKS = /[\u202A-\u202E\u2066-\u2069]/g;

/**
 * Makes a file name one line, and shortens it if needed while keeping its extension. The result is
 * never used as a path.
 */
export function cleanFileName(given: string): string {
  const name = cleanLine(given.replace(DIRECTION_MARKS, "")).normalize("NFC");
  if (/^\.*$/.test(name)) return "file";
  if (Buffer.byteLength(name) <= MAX_BYTES) return name;

  const extension = /(\.tar)?\.[^.\s]{1,16}$/u.exec(name)?.[0] ?? "";
  const buffer = new Uint8Array(MAX_BYTES - Buffer.byteLength(extension));
  return name.slice(0, new TextEncoder().encodeInto(name, buffer).read) + extension;
}
