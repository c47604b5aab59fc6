import { foldAccents } from "@/lib/platform/text/fold";

/** A word, one part of a camelCase name, one character of a script without spaces, or a symbol. */
export interface Token {
  /** The text with its case and accents folded. */
  text: string;
  start: number;
  end: number;
  /** Whether it continues the previous token, as "Job" does in "ExportJob". */
  joined: boolean;
  /**
   * Whether it and the previous token are in a script without spaces, with no punctuation between.
   */
  paired: boolean;
}

const SCRIPTS = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"];
const UNSPACED = `[[${SCRIPTS.map((name) => `\\p{sc=${name}}`).join("")}ーｰ]&&[\\p{L}\\p{N}]]`;
const LETTER = `[[\\p{L}\\p{N}]--${UNSPACED}]`;
// Symbols are tokens, so that "C++" differs from "C" and "50%" from "50". Markdown's symbols only
// separate words.
const SYMBOL = `[[\\p{S}%&#@％＆＃＠]--[\\p{Sk}~\\|<>]]|(?<=[\\p{L}\\p{N}])_(?=[\\p{L}\\p{N}])`;
const PIECE = new RegExp(
  `(${UNSPACED}[\\p{M}ﾞﾟ]*)|${LETTER}[${LETTER}\\p{M}\\u00ad\\u200c\\u200d]*|${SYMBOL}`,
  "gv",
);
const CAMEL_CASE_BOUNDARY = /(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;

/** Splits NFC text into tokens. The index, queries and highlighting all use this one tokenizer. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let runEnd: number | undefined;
  for (const { 0: piece, 1: unspaced, index } of text.matchAll(PIECE)) {
    const paired = Boolean(unspaced && runEnd && !text.slice(runEnd, index).trim());
    runEnd = unspaced ? index + piece.length : undefined;
    let start = index;
    let joined = false;
    for (const part of /^.[a-z\d]*$/.test(piece) ? [piece] : piece.split(CAMEL_CASE_BOUNDARY)) {
      const end = start + part.length;
      const folded = foldAccents(part);
      if (folded) tokens.push({ text: folded, start, end, joined, paired });
      joined ||= Boolean(folded);
      start = end;
    }
  }
  return tokens;
}

/** Joins the parts of each camelCase name into one token, so that its case no longer matters. */
export function wholeWords(tokens: Token[]): Token[] {
  const words: Token[] = [];
  for (const token of tokens) {
    const word = token.joined ? words.pop()! : undefined;
    words.push(word ? { ...word, text: word.text + token.text, end: token.end } : token);
  }
  return words;
}
