import type { Email } from "postal-mime";
import { MAX_TEXT } from "@/lib/platform/input/fields";
import { cleanLine, excerpt } from "@/lib/platform/text/clean";
import { reinterpret } from "./charset";
import { withoutTokens } from "./redact";

const CUT = "\n\n*The rest was too long to post. An admin has the original.*";
// Leaves room for that note, and for those about attachments.
const MOST_POSTED = MAX_TEXT - 2000;
const OTHER_CHARSET = /=\?(?!utf-?8[?*])[\w*:.-]+\?[bq]\?/i;

export function subjectOf(email: Email, tokens: string[]): string {
  const { subject = "", headers } = email;
  const inUtf8 = !headers.some(({ key, value }) => key === "subject" && OTHER_CHARSET.test(value));
  return excerpt(cleanLine(withoutTokens(inUtf8 ? subject : reinterpret(subject), tokens)), 254);
}

/** A text that is fit to post, with a line for each thing that could not be. */
export function postable(text: string, tokens: string[], notes: string[]): string {
  const safe = withoutTokens(text, tokens).trimEnd();
  const fitting = safe.length > MOST_POSTED ? safe.slice(0, MOST_POSTED) + CUT : safe;
  return [fitting, ...notes].filter(Boolean).join("\n\n");
}
