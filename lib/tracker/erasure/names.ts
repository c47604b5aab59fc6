import { NO_NAME } from "@/lib/tracker/contacts/names";

/** What to look for in texts, given the names that a person has used. */
interface NameForms {
  /** Names of several words, as lists of them. */
  full: string[][];
  /** First names, last names and names of one word. */
  single: string[];
}

const listed = (words: string): Set<string> => new Set(words.split(/\s+/));

/** These name a role or a firm, and nobody in particular. */
const ROLES =
  listed(`${NO_NAME.toLowerCase()} erased account accounts accounting admin administrator
  alert alerts anonymous billing care client contact customer customers department desk finance gmbh
  guest hello help helpdesk hr inc info it llc ltd mail marketing me no noreply notifications office
  orders reception reply sales security service services shop staff support system team tech technical
  test the unknown user web webmaster`);

const TITLES = listed("dr frau herr jr miss mme mr mrs ms mx prof sr sra");

/** Names with which an ordinary sentence can begin, or that are months and places. */
const EVERYDAY =
  listed(`april art august bill black brown case chase close cook day drew early faith
  field frank good grace grant green guy hope house hunter jack june key king link long love low major
  march mark max may new page park pat pay post price ray read rich rob rose short sky small south
  summer sue ticket victoria ward west white will winter wood young`);

/** A name may go on with a firm, as in "Rita Marsh (Acme)" or "Rita Marsh | Acme". */
const AFTER_NAME = /\s*[(|[]|\s(?:[-–—/@]|via|from|at)\s/u;

export function formsOf(names: string[]): NameForms {
  const full = new Map<string, string[]>();
  const single = new Set<string>();
  for (const name of names) {
    const own = wordsOf(name.split(AFTER_NAME)[0]!).filter((word) => !isIn(TITLES, word));
    const withoutInitials = own.filter((word) => [...word].length > 1);
    const ends = [...new Set([withoutInitials[0], withoutInitials.at(-1)])].flatMap((w) => w ?? []);
    const isPerson = !own.some((word) => isIn(ROLES, word));
    const orders = isPerson ? [ends, ends.toReversed()] : [];
    for (const words of [wordsOf(name), own, ...orders]) {
      if (words.length > 1 && !words.every((word) => isIn(ROLES, word)))
        full.set(words.join(" "), words);
    }
    if (isPerson) for (const word of ends) if (/\p{L}/u.test(word)) single.add(word);
  }
  return { full: [...full.values()].sort((a, b) => b.length - a.length), single: [...single] };
}

/** Whether a word that stands alone may well mean something else than the person. */
export function isEveryday(word: string): boolean {
  return isIn(EVERYDAY, word) || /^[a-z]{1,2}$/i.test(word);
}

export function wordsOf(name: string): string[] {
  return name.normalize("NFC").match(/[\p{L}\p{N}\p{M}]+(?:['’-][\p{L}\p{N}\p{M}]+)*/gu) ?? [];
}

function isIn(list: Set<string>, word: string): boolean {
  return list.has(word.toLowerCase());
}
