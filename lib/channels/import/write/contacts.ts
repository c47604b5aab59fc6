import type { Contact } from "@/db/schema";
import type { Bulk, Line } from "@/lib/core/journal";
import { foldName } from "@/lib/platform/text/names";
import { contactJournal } from "@/lib/tracker/contacts/journal";
import { contactLine } from "@/lib/tracker/contacts/lines";
import { newKeys } from "@/lib/tracker/contacts/records";
import type { ContactsDraft, DraftContact } from "../contacts/draft";
import type { ImportedPerson } from "../drafts/cells";
import type { Draft } from "../drafts/draft";
import type { Plan } from "../plan/plan-import";

/** One new ticket's rows of `contacts`, which are written after the ticket. */
interface TicketContacts {
  rows: Contact[];
  requester: Contact | undefined;
  /** The ticket's lines about who is in copy. */
  lines: Line[];
}

/**
 * Makes the rows of each ticket's requester and copies, with new keys. An outsider who wrote there and is
 * neither gets the row of someone who was removed.
 */
export async function prepareContacts(
  bulk: Bulk,
  tickets: { id: number; draft: Draft; admitted: ContactsDraft }[],
  now: Date,
): Promise<TicketContacts[]> {
  const lists = tickets.map(({ draft, admitted }) => peopleOf(draft, admitted));
  const count = lists.flat().length;
  const ids = count > 0 ? (await bulk.reserveIds(contactJournal, count)).reverse() : [];

  const prepared = tickets.map(({ id: ticketId, admitted }, index) => {
    const rows = lists[index]!.map(({ name, email, removed }) => ({
      ...{ id: ids.pop()!, ticketId, name, nameKey: foldName(name), email, ...newKeys() },
      createdAt: now,
      deletedAt: removed ? now : null,
    }));
    const requester = admitted.requester && rows[0];
    const copies = rows.filter((row) => row !== requester && !row.deletedAt);
    const lines = copies.map((copy) => contactLine("copies", null, copy));
    return { rows, requester, lines };
  });
  for (const { requester } of prepared)
    if (requester) await bulk.learnName(contactJournal, requester);
  return prepared;
}

/** The contact who wrote a text. Another's file marks no outsiders, so only its requester can be one. */
export function contactBehind(
  author: ImportedPerson | undefined,
  { rows, requester }: TicketContacts,
  { custom, mapping }: Plan,
): Contact | undefined {
  if (author?.outsider) return findAmong(rows, author.outsider);
  if (!author || !requester || custom.table.isOwn || mapping.memberFor(author)) return undefined;
  const { name, address = "" } = author;
  return name === requester.name || address.toLowerCase() === requester.email
    ? requester
    : undefined;
}

type Person = DraftContact & { removed?: true };

function peopleOf(draft: Draft, { requester, copies }: ContactsDraft): Person[] {
  const people: Person[] = requester ? [requester, ...copies] : [...copies];
  for (const { author } of [draft, ...draft.comments]) {
    if (author?.outsider && !findAmong(people, author.outsider))
      people.push({ ...author.outsider, removed: true });
  }
  return people;
}

/** An export for someone outside the team, or as CSV, tells its authors apart only by name. */
function findAmong<One extends DraftContact>(
  people: One[],
  { name, email }: DraftContact,
): One | undefined {
  return people.find((one) => (email ? one.email === email : one.name === name));
}
