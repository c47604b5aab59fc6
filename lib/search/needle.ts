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
  return {
    words: wholeWords(tokenize(term.text.normalize("NFC"))),
    whole: term.quoted || ticketNumberIn(term) !== undefined,
  };
}
