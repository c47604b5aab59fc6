import { type Text, ticketNumberIn } from "./syntax";
import { type Token, tokenize, wholeWords } from "./tokens";

/** What a word or a phrase of a query looks for. */
export interface Needle {
  /** They must stand in this order. */
  words: Token[];
  /** Whether the last must be whole, and not only a beginning. */
  whole: boolean;
}

export function needleOf(term: Text): Needle {
  const words = wholeWords(tokenize(term.text.normalize("NFC")));
  return {
    // Where the query has a space, the text may have punctuation, across which the index has no pair.
    words: words.map((word, index) => ({
      ...word,
      paired: word.paired && word.start === words[index - 1]?.end,
    })),
    whole: term.quoted || ticketNumberIn(term) !== undefined,
  };
}
