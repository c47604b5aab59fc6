/** Bold, code, the marks that begin a quote or a heading, and the rules of a table. */
const MARKUP = /\*\*|`|^(?:>|#{1,6}) |\|(?: ?:?-{2,}:? ?\|)+/gm;

/** For an excerpt on one line, where these marks are only noise. Much cheaper than parsing. */
export function withoutMarkup(text: string): string {
  return text.replace(MARKUP, "");
}
