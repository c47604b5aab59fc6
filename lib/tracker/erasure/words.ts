// Parts of regular expressions with the flag `v`.

/** Scripts that put no space around a name. */
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}";

export const LETTER = `[[\\p{L}\\p{N}\\p{M}]--[${UNSPACED}]]`;

/** In a link, a word may follow an encoded space. */
export const WORD_START = `(?:(?<!${LETTER})|(?<=%[0-9A-F]{2}))`;
export const WORD_END = `(?!${LETTER})`;

/**
 * Matches a text as it may be stored: with the backslashes that Markdown does not show, or
 * percent-encoded in a link. PostgreSQL reads it alike.
 */
export function spelled(text: string): string {
  return text.replace(/[^a-z\d]/giu, (sign) => {
    const encoded = [...Buffer.from(sign)].map((byte) => `%${byte.toString(16).toUpperCase()}`);
    const literal = sign.replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
    const forms = new Set([literal, literal.normalize("NFD")]);
    return `(?:\\\\?(?:${[...forms].join("|")})|${encoded.join("")})`;
  });
}
