import type { Email } from "postal-mime";
import { MAX_TEXT } from "@/lib/platform/input/fields";
import { cleanLine, excerpt } from "@/lib/platform/text/clean";
import { redecode } from "./charset";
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

/** Redacts tokens, truncates the text to fit, and appends the notes about skipped attachments. */
export function toPostableText(text: string, tokens: string[], notes: string[]): string {
  const redacted = redactTokens(text, tokens).trimEnd();
  const truncated =
    redacted.length > MAX_POSTED_LENGTH
      ? redacted.slice(0, MAX_POSTED_LENGTH) + TRUNCATION_NOTE
      : redacted;
  return [truncated, ...notes].filter(Boolean).join("\n\n");
}
