import { type Token, tokenize, wholeWords } from "./tokens";

// A tsvector holds 1 MB. The longest text has at most 66,667 camelCase parts, and so always fits.
const KEY_BYTES = 14;

/**
 * A text's columns in the search index. `keys` finds candidates, and `words` checks what keys
 * cannot: the order of words, and the end of a long word. A tsvector's positions cannot do that, as
 * they stop at 16,383.
 */
export function indexColumnsOf(text: string): { keys: string; words: string } {
  const tokens = tokenize(text.normalize("NFC"));
  const variants = tokens.some((token) => token.joined) ? [wholeWords(tokens), tokens] : [tokens];
  return {
    keys: keysOf(tokens).map(lexeme).join(" "),
    words: variants.map((variant) => ` ${variant.map(({ text }) => text).join(" ")} `).join("\n"),
  };
}

/**
 * The index keys: one from each token to the end of its word. "getUserName" has "getusername",
 * "username" and "name".
 */
export function keysOf(tokens: Token[]): string[] {
  const keys = new Set<string>();
  tokens.forEach((token, index) => {
    let key = token.text;
    let next = index + 1;
    // In scripts without spaces, pairs of characters are indexed in place of words.
    if (tokens[next]?.paired) key += tokens[next]!.text;
    while (tokens[next]?.joined && key.length < KEY_BYTES) key += tokens[next++]!.text;
    keys.add(shorten(key));
  });
  return [...keys];
}

/**
 * Quotes a key so that a tsvector or a tsquery takes it literally, with no parser or dictionary.
 */
export function lexeme(key: string): string {
  return `'${key.replace(/['\\]/g, "$&$&")}'`;
}

const encoder = new TextEncoder();
const keyBuffer = new Uint8Array(KEY_BYTES);

function shorten(key: string): string {
  if (key.length * 3 <= KEY_BYTES) return key;
  return key.slice(0, encoder.encodeInto(key, keyBuffer).read);
}
