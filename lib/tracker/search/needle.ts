import { type Text, ticketNumberIn } from "./syntax";
import { type Token, tokenize, wholeWords } from "./tokens";

/** What a word or a phrase of a query looks for. */
export interface Needle {
  /** The words, which must appear in this order. */
  words: Token[];
  /** Whether the last word must match in full, rather than as a prefix. */
  whole: boolean;
}

export function needleOf(term: Text): Needle {
  const words = wholeWords(tokenize(term.text.normalize("NFC")));
  return {
    // A space in the query may match punctuation in the text, and the index has no character pairs
    // across punctuation.
    words: words.map((word, index) => ({
      ...word,
      paired: word.paired && word.start === words[index - 1]?.end,
    })),
    whole: term.quoted || ticketNumberIn(term) !== undefined,
  };
}
