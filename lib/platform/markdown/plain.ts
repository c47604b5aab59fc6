import { humanize } from "@/lib/platform/text/humanize";
import { SHORTCODES, withEmoji } from "./emoji";
import { MENTION } from "./mention-syntax";

/** Backticks, rules, the marks that begin a quote, a heading, an item or a task, and a table's rule. */
const MARKUP = new RegExp(
  [
    /`/,
    /^(?:[-*_] ?){3,80}$/,
    /^(?:> ){0,10}(?:>$|#{1,6} | {0,20}[-*+] (?:\[[ xX]\] )?)/,
    /^(?:> ){1,10}/,
    /(?<=^ {0,20}\d{1,9}[.)] )\[[ xX]\] /,
    /\|(?: ?:?-{2,}:? ?\|)+/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);
const FENCE_LINE = /^[> ]{0,40}```[^`\n]*$\n?/gm;
const UNDERSCORED =
  /(?<![^\s(])(__?)([\p{L}\p{N}](?:[^_\n]{0,200}[^\s_])?)\1(?![^\s.,;:!?)]|\.\w)/gu;
const BOLD = /\*\*(?=\S)([^]{1,1000}?)\*\*/g;
const TABLE_ROW = /^\|(.+)\|$/gm;
const ITALIC = /(?<!\S)\*(\p{L}(?:[^*\n]{0,100}[^\s*])?)\*(?![^\s.,;:!?)])/gu;
const STRUCK = /~~(?=\S)([^~\n]{1,1000})~~/g;
/** A link or an image. Its address has a slash or a colon, unlike that of `a[0](1)` or a mention. */
const LINK = /!?\[([^[\]\n]{0,600})\]\((?:\/|[a-z]{2,10}:)[^\s()[\]]{0,2000}\)/g;

/** Matches an escape, or else code or an address, in which a backslash is only itself. */
export const ESCAPE = new RegExp(
  [
    /\\([!-/:-@[-`{-~])/,
    /^[> ]{0,40}```[^`\n]*$[^]*?(?:^[> ]{0,40}```|(?![^]))/,
    /(?<=\n\n)(?: {4}.*\n?)+/,
    /`[^`\n]+`/,
    /\bhttps?:\/\/[^\s<>]+/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);

/** Matches what `ESCAPE` does, to pass over it, or else one of the marks that read badly unrendered. */
const EXTRAS = new RegExp(
  [
    ESCAPE,
    /^(?<quote>[> ]{0,40})<details(?: open(?:="\w*")?)? ?>(?:[>\s]{0,40}<summary>(?<summary>[^]{0,1000}?)<\/summary>)?/,
    /(?<closing><\/details>)[ \t]*$/,
    /(?<=^[> ]{0,40}> ?)\[!(?<alert>note|tip|important|warning|caution)\][ \t]*$/,
    new RegExp(`(?<emoji>${SHORTCODES.source})`),
  ]
    .map(({ source }) => source)
    .join("|"),
  "gim",
);

/** Turns shortcodes into emoji, and the marks of details and alerts into the words that they show. */
export function withPlainExtras(text: string): string {
  let sections = 0;
  return text.replace(EXTRAS, (match: string, ...rest: unknown[]) => {
    const { quote, summary, closing, alert, emoji } = rest.at(-1) as Partial<
      Record<string, string>
    >;
    if (quote !== undefined) {
      sections++;
      return `${quote}${withEmoji(summary?.trim() || "Details")} `;
    }
    if (closing && sections > 0) {
      sections--;
      return "";
    }
    if (alert) return `${humanize(alert.toLowerCase())}:`;
    return emoji ? withEmoji(match) : match;
  });
}

/** Removes the backslashes that escape marks, for places where Markdown is read unrendered. */
export function withoutEscapes(text: string): string {
  return text.replace(ESCAPE, (match, mark?: string) => mark ?? match).replaceAll("\u00A0", " ");
}

/**
 * Strips common Markdown marks, which are only noise in a one-line excerpt. This is much cheaper
 * than parsing.
 */
export function withoutMarkup(text: string): string {
  return withPlainExtras(text)
    .replace(ESCAPE, (match, mark?: string) => (mark ? hidden(mark) : withCodeHidden(match)))
    .replace(MARKUP, "")
    .replace(new RegExp(MENTION, "g"), "@$1")
    .replace(BOLD, "$1")
    .replace(STRUCK, "$1")
    .replace(LINK, "$1")
    .replace(TABLE_ROW, cellsOf)
    .replace(ITALIC, "$1")
    .replace(UNDERSCORED, "$2")
    .replace(/\0(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
}

/** A mark that is to stay is hidden behind NUL, which no stored text contains, while the others go. */
function hidden(mark: string): string {
  return `\0${mark.charCodeAt(0)};`;
}

function withCodeHidden(match: string): string {
  if (!/^[> ]*`/.test(match)) return match;
  return match.replace(FENCE_LINE, "").replace(/[-+*_~[#|]/g, hidden);
}

function cellsOf(_row: string, inner: string): string {
  const cells = inner.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll("\\|", "|"));
  return `${cells.filter(Boolean).join(", ")};`;
}
