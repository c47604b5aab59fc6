import { type Token, tokenize, wholeWords } from "./tokens";

// A tsvector holds 1 MB. The longest text has at most 66,667 camelCase parts, and so always fits.
const KEY_BYTES = 14;

/**
 * A text as the index holds it. `keys` narrows a search down, and `words` settles what keys cannot:
 * the order of words, and the end of a long one. Positions would not do, as they stop at 16,383.
 */
export function indexed(text: string): { keys: string; words: string } {
  const tokens = tokenize(text.normalize("NFC"));
  const readings = tokens.some((token) => token.joined) ? [wholeWords(tokens), tokens] : [tokens];
  return {
    keys: keysOf(tokens).map(lexeme).join(" "),
    words: readings.map((reading) => ` ${reading.map(({ text }) => text).join(" ")} `).join("\n"),
  };
}

/** What is written from each token on: "getUserName" has "getusername", "username" and "name". */
export function keysOf(tokens: Token[]): string[] {
  const keys = new Set<string>();
  tokens.forEach((token, index) => {
    let key = token.text;
    let next = index + 1;
    // Where no spaces mark the words, pairs of characters stand in for them.
    if (tokens[next]?.paired) key += tokens[next]!.text;
    while (tokens[next]?.joined && key.length < KEY_BYTES) key += tokens[next++]!.text;
    keys.add(shorten(key));
  });
  return [...keys];
}

/** Quoted for a tsvector or a tsquery, which then take it as it is, with no parser or dictionary. */
export function lexeme(key: string): string {
  return `'${key.replace(/['\\]/g, "$&$&")}'`;
}

const encoder = new TextEncoder();
const room = new Uint8Array(KEY_BYTES);

function shorten(key: string): string {
  if (key.length * 3 <= KEY_BYTES) return key;
  return key.slice(0, encoder.encodeInto(key, room).read);
}
