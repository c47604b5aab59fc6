/** Bold, code, the marks that begin a quote, a heading or a task, and the rules of a table. */
const MARKUP = /\*\*|`|^(?:>|#{1,6}|[-*] \[[ x]\]) |\|(?: ?:?-{2,}:? ?\|)+/gm;
const ITALIC = /(?<!\S)\*(\p{L}(?:[^*\n]{0,100}[^\s*])?)\*(?![^\s.,;:!?)])/gu;

/** For an excerpt on one line, where these marks are only noise. Much cheaper than parsing. */
export function withoutMarkup(text: string): string {
  return text.replace(MARKUP, "").replace(ITALIC, "$1");
}
