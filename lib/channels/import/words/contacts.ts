import type { ContactField } from "../fields";
import { normalize, wordList } from "./normalize";

// How files name a requester's columns. Like planning's, these words have no say in which row is the
// header, nor in the file's language.

/** The headings in Ticketee's CSV. */
export const REQUESTER_HEADINGS = { name: "Requester", address: "Requester email" };

const NAMES = wordList("requester, requester name, requestor, requestor name");
const ADDRESSES = wordList(`requester email, requester e-mail, requester email address,
  requester e-mail address, requestor email, requestor e-mail`);

export function namesRequester(column: string): boolean {
  return NAMES.includes(wordOf(column));
}

export function namesRequesterAddress(column: string): boolean {
  return ADDRESSES.includes(wordOf(column));
}

/** For a CSV's columns. In another's file, a name without an address is nobody whom a help desk could answer. */
export function contactField(
  column: string,
  { header, isOwn }: { header: string[]; isOwn: boolean },
): ContactField | undefined {
  if (header.length === 0) return undefined;
  if (namesRequesterAddress(column)) return "requester-address";
  const counts = namesRequester(column) && (isOwn || header.some(namesRequesterAddress));
  return counts ? "requester" : undefined;
}

function wordOf(column: string): string {
  return normalize(column.replace(/(?<=[a-z])(?=[A-Z][a-z])/g, " "));
}
