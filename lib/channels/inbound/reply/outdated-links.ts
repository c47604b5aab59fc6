import { LINK_PHRASES } from "@/lib/tracker/relations/describe";
import { lettersOf, wordsOf } from "./words";

const letters = (text: string): string => lettersOf(wordsOf(text));

const LINK_SENTENCE = new RegExp(
  `(?:${Object.values(LINK_PHRASES).flat().map(letters).join("|")})\\d`,
  "g",
);

/**
 * Whether a quotation names a linked ticket in other words than its notifications do today. That ticket
 * has been renamed or hidden since, or a secret erased from its title, so the old title would pass for
 * something that the sender typed.
 */
export function quotesOutdatedLink(
  history: string,
  notifications: { text: string; changes: string[] }[],
): boolean {
  const quoted = letters(history);
  const sentences = notifications.flatMap(({ changes }) => changes.map(letters));
  const texts = notifications.map(({ text }) => letters(text));
  return [...quoted.matchAll(LINK_SENTENCE)].some(
    ({ 0: start, index }) =>
      !sentences.some((one) => one.startsWith(start) && quoted.startsWith(one, index)) &&
      !texts.some((text) => text.includes(start)),
  );
}
