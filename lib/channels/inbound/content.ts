import type { Email } from "postal-mime";
import { MAX_TEXT } from "@/lib/platform/input/fields";
import { markdownFromText } from "@/lib/platform/markdown/from-text";
import { cleanLine, excerpt } from "@/lib/platform/text/clean";
import type { Uploads } from "./attachments";
import { redecode } from "./charset";
import { PLACEHOLDER } from "./parts/inline-images";
import { redactTokens } from "./redact";

const TRUNCATION_NOTE = "\n\n*The rest was too long to post. An admin has the original.*";
// The margin leaves room for the truncation note and for the notes about attachments.
const MAX_POSTED_LENGTH = MAX_TEXT - 2000;
const NON_UTF8_ENCODED_WORD = /=\?(?!utf-?8[?*])[\w*:.-]+\?[bq]\?/i;

export function subjectOf(email: Email, tokens: string[]): string {
  const { subject = "", headers } = email;
  const inUtf8 = !headers.some(
    ({ key, value }) => key === "subject" && NON_UTF8_ENCODED_WORD.test(value),
  );
  return excerpt(cleanLine(redactTokens(inUtf8 ? subject : redecode(subject), tokens)), 254);
}

/**
 * Makes Markdown that shows a mail's text as it was written, with its images and without tokens. It
 * is truncated to fit, and ends with the notes about skipped attachments.
 */
export function toPostableText(text: string, tokens: string[], { files, notes }: Uploads): string {
  const redacted = redactTokens(text, tokens).trimEnd();
  const markdown = withImages(redacted.slice(0, MAX_POSTED_LENGTH), files);
  const truncated =
    Math.max(redacted.length, markdown.length) > MAX_POSTED_LENGTH
      ? markdown.slice(0, MAX_POSTED_LENGTH) + TRUNCATION_NOTE
      : markdown;
  const parts = [truncated, ...notes.map(markdownFromText)];
  return parts.filter(Boolean).join("\n\n").slice(0, MAX_TEXT);
}

/** Makes plain text of what was cut from a mail. Of a truncated mail, that is the whole body. */
export function toCutText(
  { body, cut, posted }: Record<"body" | "cut" | "posted", string>,
  tokens: string[],
  { files }: Uploads,
): string {
  const text = posted.includes(TRUNCATION_NOTE) ? body.trimEnd() : cut;
  return withImageNames(redactTokens(text, tokens), files);
}

/** Names the images in a text that is not shown as Markdown. */
export function withImageNames(text: string, files: Uploads["files"]): string {
  return text.replace(PLACEHOLDER, (mark, index) =>
    files[index] ? `[image: ${files[index].name}]` : mark,
  );
}

// While the text is escaped, an image is a word between control characters, which no body contains.
function withImages(text: string, files: Uploads["files"]): string {
  const marked = text
    .replace(PLACEHOLDER, (mark, index) => (files[index]?.imageId ? `\x01${index}\x02` : mark))
    // An address or a backslash that touched the image would swallow its first mark.
    .replace(/(?<=\S)(?=\x01)|(?<=\x02)(?=[^\s.,;:!?)])/g, " ");
  return markdownFromText(withImageNames(marked, files)).replace(/\x01(\d+)\x02/g, (_, index) => {
    const { name, imageId } = files[index]!;
    return `![${name.replace(/[[\]\\`<|]/g, "")}](/files/${imageId})`;
  });
}
