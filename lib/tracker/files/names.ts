import { cleanLine } from "@/lib/platform/text/clean";

// What most file systems allow, so that a download can be saved under its name.
const MAX_BYTES = 255;
// These reverse the text after them, which makes "gpj.exe" read as "exe.jpg".
const DIRECTION_MARKS = /[\u202A-\u202E\u2066-\u2069]/g;

/** A name that is one line, and keeps its extension when it has to be shortened. It is never used as a path. */
export function cleanFileName(given: string): string {
  const name = cleanLine(given.replace(DIRECTION_MARKS, "")).normalize("NFC");
  if (/^\.*$/.test(name)) return "file";
  if (Buffer.byteLength(name) <= MAX_BYTES) return name;

  const extension = /(\.tar)?\.[^.\s]{1,16}$/u.exec(name)?.[0] ?? "";
  const room = new Uint8Array(MAX_BYTES - Buffer.byteLength(extension));
  return name.slice(0, new TextEncoder().encodeInto(name, room).read) + extension;
}
