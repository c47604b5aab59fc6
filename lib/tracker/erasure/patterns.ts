import { ERASED, type Pattern } from "@/lib/core/journal";
import { MENTION } from "@/lib/platform/markdown/mention-syntax";
import { formsOf, isEveryday, wordsOf } from "./names";
import { LETTER, WORD_END, WORD_START, spelled } from "./words";

/** For a value that is nothing but the person's name. */
export const WHOLE: Pattern = { redact: () => ERASED };

/** Between a name's words: in a sentence, a file name, a link, or a quotation that was wrapped. */
const GAP = `(?:[\\s_.,+*\\\\>"\\(\\)\\|\\-]|%20){1,8}`;
const EXTENSION = "\\.(?:csv|docx?|eml|html?|jpe?g|json|log|msg|pdf|png|txt|vcf|xlsx?|zip)";
const GREETING =
  "(?:[Hh](?:ello|i|ey|allo|ola)|[Dd]ear|[Tt]hanks|[Tt]hank you|[Ss]orry|[Mm]orning|[Bb]onjour|[Rr]egards|[Cc]heers|M(?:rs?|s|x|iss)\\.?|Dr\\.?|Herr|Frau)";

/** Finds an address in any case and spelling, but not inside a longer one. It takes along a name in front. */
export function addressPattern(email: string, names: string[] = []): Pattern {
  const address = spelled(email);
  const { full, single } = formsOf(names);
  const name = anyOf([...full.map(joined), ...single.map(spelled)]);
  const start = `${WORD_START}(?<!${LETTER}\\\\?[._+'\\-])`;
  const end = `(?!${LETTER}|\\\\?[.\\-]${LETTER})`;
  const alone = new RegExp(
    `${start}${address}${end}|${WORD_START}${address}(?=${EXTENSION}${WORD_END})`,
    "giv",
  );
  const named = new RegExp(
    `${WORD_START}${name}(?="?[\\s>]{0,6}\\\\?(?:[<\\(\\[]|&lt;)(?:mailto:)?${address}${end})|(?<=\\[)${name}(?=\\]\\(mailto:${address}${end})`,
    "giv",
  );
  return { clue: address, redact: (text) => text.replace(named, ERASED).replace(alone, ERASED) };
}

/** The names of other people, whom a first or last name may mean as well. */
export interface Namesakes {
  /** The other contacts of the ticket. They are greeted there too, so a word that they share stays. */
  contacts: string[];
  accounts: string[];
}

/**
 * Finds a person's names as whole words. A first or last name alone must have its capital letter. If it
 * is an everyday word or a colleague's too, it must also follow a greeting or be a line of its own.
 */
export function namePattern(names: string[], { contacts, accounts }: Namesakes): Pattern {
  const { full, single } = formsOf(names);
  const [ofContacts, ofAccounts] = [contacts, accounts].map(
    (all) => new Set(all.flatMap(wordsOf).map((word) => word.toLowerCase())),
  );
  const own = single.filter((word) => !ofContacts!.has(word.toLowerCase()));
  const isDoubtful = (word: string): boolean =>
    isEveryday(word) || ofAccounts!.has(word.toLowerCase());
  const sure = anyOf(own.filter((word) => !isDoubtful(word)).flatMap(capitalised));
  const doubtful = anyOf(own.filter(isDoubtful).flatMap(capitalised));
  const runTogether = full
    .filter((words) => !words.some((word) => /^\p{Ll}/u.test(word)))
    .map((words) => spelled(words.join("")));
  const theirs = full.map(joined);
  const others = formsOf([...contacts, ...accounts])
    .full.map(joined)
    .filter((name) => !theirs.includes(name));
  const kept = [`${WORD_START}${anyOf(others)}${WORD_END}`];

  const fullName = unless(kept, `${WORD_START}${anyOf(theirs)}${WORD_END}`, "giv");
  const part = unless(
    kept,
    // "Anne-Marie" is neither Anne nor Marie.
    `${WORD_START}(?<!\\p{Lu}\\p{Ll}{1,20}-)${anyOf([
      ...runTogether,
      sure,
      `(?=${doubtful})(?<=${WORD_START}${GREETING},?\\s{1,4})${doubtful}`,
      `(?=${doubtful})(?<=^[>\\s\\-]{0,8})${doubtful}(?=[,.!\\\\ ]{0,3}$)`,
    ])}${WORD_END}(?!-\\p{Lu}\\p{Ll})`,
    "gmv",
  );
  return {
    redact: (text) => part(fullName(text)),
    // Each of these is the whole name of one person, who may be a namesake.
    spares: ["authorName", "assigneeName", "userName", "person", "oldKey"],
  };
}

/** For a saved search: the address, a full name, and any name after `requester:`. */
export function searchPattern(email: string, names: string[]): Pattern {
  const { full, single } = formsOf(names);
  const address = addressPattern(email, names);
  const name = unless(
    [`\\b(?!requester:)\\w{1,40}:(?:"[^"]{0,200}"|\\S{1,200})`],
    `${WORD_START}(?:${anyOf(full.map(joined))}|(?<=requester:"?)${anyOf(single.map(spelled))}(?!(?<="\\S{1,100}) ))${WORD_END}`,
    "giv",
  );
  return {
    clue: [address.clue, ...[...full.flat(), ...single].map(spelled)].join("|"),
    redact: (text) => name(address.redact(text)),
  };
}

/** Replaces what `wanted` matches, but not within a mention of an account, the marker, or what is `kept`. */
function unless(kept: string[], wanted: string, flags: string): (text: string) => string {
  const mention = MENTION.source.replace("[^[", "[^\\[");
  const all = [mention, spelled(ERASED), ...kept].join("|");
  const pattern = new RegExp(`(${all})|${wanted}`, flags);
  return (text) => text.replace(pattern, (_, spared?: string) => spared ?? ERASED);
}

function joined(words: string[]): string {
  return words.map(spelled).join(GAP);
}

function capitalised(word: string): string[] {
  const [first = "", ...rest] = word;
  const forms = [rest.join(""), rest.join("").toLowerCase()].map((r) => first.toUpperCase() + r);
  return [...new Set([...forms, word.toUpperCase()])].map(spelled);
}

function anyOf(patterns: string[]): string {
  return patterns.length > 0 ? `(?:${patterns.join("|")})` : "(?!)";
}
