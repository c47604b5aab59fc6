import { compile } from "html-to-text";
import PostalMime, { type Email } from "postal-mime";
import { cleanText } from "@/lib/platform/text/clean";
import { relabelAsWindows1252, repairEncoding } from "./charset";

// This is many times a comment's maximum length, so it cuts off only quoted history or markup.
const MAX_BODY_LENGTH = 2_000_000;
const MAX_TAGS_AND_LINES = 15_000;

/** Parses a raw message. An attached message stays a file, because the sender did not write it. */
export function parseMessage(raw: Buffer): Promise<Email> {
  // Skip the mbox "From " line that a mail server's pipe may prepend: it is not a header.
  const start = raw.toString("latin1", 0, 5) === "From " ? raw.indexOf("\n") + 1 : 0;
  return PostalMime.parse(raw.subarray(start), { forceRfc822Attachments: true });
}

/** Returns a message's body as plain text, in which quoted lines start with ">". */
export async function textOf(email: Email, raw: Buffer): Promise<string> {
  const hasPlainText = Boolean(email.text?.trim());
  const bodyOf = ({ text, html }: Email): string =>
    ((hasPlainText ? text : html) ?? "").slice(0, MAX_BODY_LENGTH);
  const decoded = await repairEncoding(bodyOf(email), async () =>
    bodyOf(await parseMessage(relabelAsWindows1252(raw))),
  );
  return cleanText(hasPlainText ? decoded : htmlToText(truncateHtml(decoded))).replaceAll(
    "\u00A0",
    " ",
  );
}

/** Limits the number of tags and lines: html-to-text takes quadratic time in the nesting depth. */
function truncateHtml(html: string): string {
  let count = 0;
  for (const { index } of html.matchAll(/[<\n]/g)) {
    if (++count > MAX_TAGS_AND_LINES) return `${html.slice(0, index)} […]`;
  }
  return html;
}

const singleLineBreaks = { leadingLineBreaks: 1, trailingLineBreaks: 1 };
const QUOTATION_SELECTORS = ["blockquote", "div[name=quote]", "div.yahoo_quoted"];

const htmlToText = compile({
  wordwrap: false,
  // Convert the whole document, because the first <body> may belong to the quoted mail.
  baseElements: { selectors: [] },
  limits: { maxDepth: 100 },
  selectors: [
    { selector: "a", options: { hideLinkHrefIfSameAsText: true, linkBrackets: ["<", ">"] } },
    { selector: "a[href^=mailto]", format: "inline" },
    { selector: "img", format: "skip" },
    { selector: "title", format: "skip" },
    { selector: "style", format: "skip" },
    { selector: "p.MsoNormal", format: "block", options: singleLineBreaks },
    // html-to-text throws on a Roman numeral above 9,999.
    { selector: "ol[type=i i][start]", format: "unorderedList" },
    { selector: "tr", format: "block", options: singleLineBreaks },
    ...["td", "th"].map((selector) => ({
      selector,
      format: "inlineSurround",
      options: { suffix: " " },
    })),
    ...["h1", "h2", "h3", "h4", "h5", "h6"].map((selector) => ({ selector, format: "paragraph" })),
    ...QUOTATION_SELECTORS.map((selector) => ({ selector, format: "blockquote" })),
  ],
});
