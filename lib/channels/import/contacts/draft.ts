import { email as emailInput } from "@/lib/accounts/users/input";
import { contactName } from "@/lib/tracker/contacts/names";
import { MAX_COPIES } from "@/lib/tracker/contacts/roles";
import { OUTSIDE_MARK } from "@/lib/tracker/requests/mark";
import { type ImportedPerson, parseName, parsePerson, propertyOf } from "../drafts/cells";
import type { RowReader } from "../drafts/row-reader";
import { BadValue, quoted } from "../problems";
import type { Table } from "../read/table";
import { namesRequester } from "../words/contacts";

/** Someone outside, with a name that is fit to store. */
export interface DraftContact {
  name: string;
  /** Null if an export has none for them. Such a person gets no mail. */
  email: string | null;
}

export interface ContactsDraft {
  requester?: DraftContact;
  copies: DraftContact[];
}

/** Reads a row's requester and people in copy. What does not fit is left out with a warning. */
export function readContacts(row: RowReader, { isOwn }: Table): ContactsDraft {
  const requester = readRequester(row, isOwn);
  const copies: DraftContact[] = [];
  for (const value of row.all("copies", listIn).flat()) {
    if (copies.length === MAX_COPIES) {
      row.reject("copies", `only ${MAX_COPIES} people can be in copy`);
      break;
    }
    const copy = leniently(row, "copies", () => parseContact(value));
    if (copy && ![requester, ...copies].some((one) => one?.email === copy.email)) copies.push(copy);
  }
  return { requester, copies };
}

function readRequester(row: RowReader, isOwn: boolean): DraftContact | undefined {
  const address = row.first("requester-address", parseName);
  const [own] = row.cells.get("requester") ?? [];
  // Where a file has no other author, its "Requester" is that too.
  const [, value] = own ?? row.cells.get("author")?.find(([one]) => namesRequester(one)) ?? [];
  if (address) return leniently(row, "requester-address", () => parseContact(value, address));
  if (!own) return undefined;
  // Ticketee exports no address that is erased, or hidden from the reader.
  return leniently(row, "requester", () =>
    isOwn && !propertyOf(value, "email")
      ? { name: contactName(parseName(value), ""), email: null }
      : parseContact(value),
  );
}

/** Reads the author of a Ticketee export's ticket or comment, if that is marked as an outsider. */
export function parseOutsider(value: unknown, format: Table["format"]): ImportedPerson | undefined {
  const isMarked =
    format === "ticketee-json"
      ? propertyOf(value, "outside") === true
      : format === "ticketee-csv" && parseName(value).endsWith(OUTSIDE_MARK);
  if (!isMarked) return undefined;
  const given = parseName(value);
  const email = emailInput().safeParse(propertyOf(value, "contact_email")).data ?? null;
  const bare = given.endsWith(OUTSIDE_MARK) ? given.slice(0, -OUTSIDE_MARK.length) : given;
  const name = contactName(bare, email ?? "");
  return { name: name + OUTSIDE_MARK, outsider: { name, email } };
}

function leniently<Value>(row: RowReader, field: string, read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof BadValue)) throw error;
    return void row.reject(field, error.message);
  }
}

function parseContact(value: unknown, addressCell?: string): DraftContact {
  const [person, inCell] = [value, addressCell].map((one) => parsePerson(one, NO_NAMES));
  const given = (inCell ?? person)?.address ?? "";
  const { data: email } = emailInput().safeParse(given.replace(/^mailto:/i, ""));
  if (!email) throw new BadValue(`${quoted(given)} is not an e-mail address`);
  return { name: contactName((person ?? inCell)?.name, email), email };
}

const NO_NAMES = new Map<string, string>();

function listIn(value: unknown): unknown[] {
  if (typeof value !== "string") return [value].flat();
  // A name in double quotes may have a comma.
  return (
    value
      .slice(0, 10_000)
      .match(/(?:"[^"]*"|[^,;\n])+/g)
      ?.filter((one) => one.trim()) ?? []
  );
}
