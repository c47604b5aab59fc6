import type { Email } from "postal-mime";
import { MAX_TEXT } from "@/lib/input/fields";
import { cleanLine, excerpt } from "@/lib/text/clean";
import { reinterpret } from "./charset";
import { withoutTokens } from "./redact";

const CUT = "\n\n*The rest was too long to post. An admin has the original.*";
// Leaves room for that note, and for those about attachments.
const MOST_POSTED = MAX_TEXT - 2000;

export function subjectOf(email: Email, tokens: string[]): string {
  return excerpt(cleanLine(withoutTokens(reinterpret(email.subject ?? ""), tokens)), 254);
}

/** A text that is fit to post, with a line for each thing that could not be. */
export function postable(text: string, tokens: string[], notes: string[]): string {
  const safe = withoutTokens(text, tokens).trimEnd();
  const fitting = safe.length > MOST_POSTED ? safe.slice(0, MOST_POSTED) + CUT : safe;
  return [fitting, ...notes].filter(Boolean).join("\n\n");
}
