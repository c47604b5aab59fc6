import { compile } from "html-to-text";
import PostalMime, { type Email } from "postal-mime";
import { cleanText } from "@/lib/platform/text/clean";
import { relabelled, rightlyDecoded } from "./charset";

// Many times what a comment holds, so that only quoted history or markup is ever cut off here.
const MOST_READ = 2_000_000;
const MOST_TAGS = 15_000;

/** An attached message stays a file: its text is not the sender's. */
export function parseMessage(raw: Buffer): Promise<Email> {
  // The "From " line that a mail server's pipe may put first is no header.
  const start = raw.toString("latin1", 0, 5) === "From " ? raw.indexOf("\n") + 1 : 0;
  return PostalMime.parse(raw.subarray(start), { forceRfc822Attachments: true });
}

/** What a message says, as plain text in which quotations start with ">". */
export async function textOf(email: Email, raw: Buffer): Promise<string> {
  const plain = Boolean(email.text?.trim());
  const part = ({ text, html }: Email): string => ((plain ? text : html) ?? "").slice(0, MOST_READ);
  const decoded = await rightlyDecoded(part(email), async () =>
    part(await parseMessage(relabelled(raw))),
  );
  return cleanText(plain ? decoded : fromHtml(affordable(decoded))).replaceAll("\u00A0", " ");
}

/** The converter's work grows with the square of the nesting, so it gets only so many tags and lines. */
function affordable(html: string): string {
  let count = 0;
  for (const { index } of html.matchAll(/[<\n]/g)) {
    if (++count > MOST_TAGS) return `${html.slice(0, index)} […]`;
  }
  return html;
}

const line = { leadingLineBreaks: 1, trailingLineBreaks: 1 };
const QUOTATIONS = ["blockquote", "div[name=quote]", "div.yahoo_quoted"];

const fromHtml = compile({
  wordwrap: false,
  // Not just <body>: the first one may be the quoted mail's own.
  baseElements: { selectors: [] },
  limits: { maxDepth: 100 },
  selectors: [
    { selector: "a", options: { hideLinkHrefIfSameAsText: true, linkBrackets: ["<", ">"] } },
    { selector: "a[href^=mailto]", format: "inline" },
    { selector: "img", format: "skip" },
    { selector: "title", format: "skip" },
    { selector: "style", format: "skip" },
    { selector: "p.MsoNormal", format: "block", options: line },
    // The converter throws on a Roman numeral past 9,999.
    { selector: "ol[type=i i][start]", format: "unorderedList" },
    { selector: "tr", format: "block", options: line },
    ...["td", "th"].map((selector) => ({
      selector,
      format: "inlineSurround",
      options: { suffix: " " },
    })),
    ...["h1", "h2", "h3", "h4", "h5", "h6"].map((selector) => ({ selector, format: "paragraph" })),
    ...QUOTATIONS.map((selector) => ({ selector, format: "blockquote" })),
  ],
});
