// Characters that PostgreSQL or XML cannot hold: control characters other than tab and line feed,
// U+FFFE and U+FFFF.
const UNSTORABLE = /[\u0000-\u0008\u000B\u000C\u000E-\u001F\u007F\uFFFE\uFFFF]/g;

/** Makes text safe to store and send anywhere. Half a surrogate pair becomes U+FFFD. */
export function cleanText(text: string): string {
  return text.toWellFormed().replace(/\r\n?/g, "\n").replace(UNSTORABLE, "");
}

/**
 * Like `cleanText`, on one trimmed line. Use it for titles and names, which end up in mail headers.
 */
export function cleanLine(text: string): string {
  return cleanText(text)
    .replace(/[\n\t\u0085\u2028\u2029]+/g, " ")
    .trim();
}

/** The length in code points, as PostgreSQL counts it: an emoji is one character, not two. */
export function characterCount(text: string): number {
  return text.length - (text.match(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g)?.length ?? 0);
}

/** The start of a text on one line, cut between characters. */
export function excerpt(text: string, length: number): string {
  const start = [
    ...text
      .slice(0, length * 8)
      .replace(/\s+/g, " ")
      .trim(),
  ];
  return start.length > length ? `${start.slice(0, length).join("").trimEnd()}…` : start.join("");
}
