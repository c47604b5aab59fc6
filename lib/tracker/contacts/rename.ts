import type { Contact } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import { Conflict } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { nameInput } from "./input";
import { contactJournal } from "./journal";
import { contactLine } from "./lines";
import { lockContact } from "./locks";
import { contactName } from "./names";
import { changed, recordForTeam } from "./records";
import type { Holder } from "./roles";

/** Corrects the name of a requester or of someone in copy. Their tokens go on working. */
export const renameContact = mutation(async (tx, actor, contactId: Id, input: unknown) => {
  const { ticket, contact } = await lockContact(tx, actor, contactId);
  await changeName(tx, ticket, contact, parse(nameInput, input).name);
  return changed(tx, contact);
});

export async function changeName(
  tx: Tx,
  ticket: Holder,
  contact: Contact,
  given: string,
): Promise<Contact> {
  if (given === contact.name) return contact;
  if (contact.email === null)
    throw new Conflict("This person has been erased, and stays nameless.");
  const name = contactName(given, contact.email);
  if (name === contact.name) return contact;
  const renamed = await tx.journal.update(contactJournal, contact.id, { name });
  if (contact.id === ticket.requesterId) {
    const line = contactLine("requester", contact, renamed);
    await tx.journal.recordValues(ticketJournal, ticket.id, [line]);
  } else await recordForTeam(tx, ticket.id, contactLine("copies", contact, renamed));
  return renamed;
}
