import { parseMessage } from "../body";
import { flatTextFromHtml } from "./html-text";
import type { MailFile } from "./mail-file";
import { partsOf } from "./unpack";

const MAX_FILES = 20;
// A message's text comes before its files.
const MAX_TEXT_BYTES = 200_000;
const MAX_DEPTH = 2;

/**
 * What a mail's attached messages and text files say, to be searched for our own mail. A mail server
 * may turn quoted history into such a file.
 */
export async function attachedText(files: MailFile[], depth = 0): Promise<string> {
  const texts = [];
  for (const file of files.slice(0, MAX_FILES)) texts.push(await textIn(file, depth));
  return texts.join("\n");
}

async function textIn({ name, type, bytes }: MailFile, depth: number): Promise<string> {
  const start = bytes.subarray(0, MAX_TEXT_BYTES);
  // Outlook's own format holds the text as it is, in UTF-16.
  if (/\.msg$/i.test(name)) return start.toString("utf16le");
  if (type === "text/html" || /\.html?$/i.test(name)) return flatTextFromHtml(start.toString());
  if (!type.startsWith("message/") && !/\.eml$/i.test(name))
    return type.startsWith("text/") || /\.txt$/i.test(name) ? start.toString() : "";

  const email = await parseMessage(start).catch(() => undefined);
  if (!email) return start.toString();
  const { text, html, files } = await partsOf(email, start);
  const nested = depth < MAX_DEPTH ? await attachedText(files, depth + 1) : "";
  return [text, flatTextFromHtml(html), nested].join("\n");
}
