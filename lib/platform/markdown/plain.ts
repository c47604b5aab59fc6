/** Bold, code, the marks that begin a quote, a heading or a task, and the rules of a table. */
const MARKUP = /\*\*|`|^(?:>|#{1,6}|[-*] \[[ x]\]) |\|(?: ?:?-{2,}:? ?\|)+/gm;
const TABLE_ROW = /^\|(.+)\|$/gm;
const ITALIC = /(?<!\S)\*(\p{L}(?:[^*\n]{0,100}[^\s*])?)\*(?![^\s.,;:!?)])/gu;

/**
 * Strips common Markdown marks, which are only noise in a one-line excerpt. This is much cheaper
 * than parsing.
 */
export function withoutMarkup(text: string): string {
  return text.replace(MARKUP, "").replace(TABLE_ROW, cellsOf).replace(ITALIC, "$1");
}

function cellsOf(_row: string, inner: string): string {
  const cells = inner.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll("\\|", "|"));
  return `${cells.filter(Boolean).join(", ")};`;
}
