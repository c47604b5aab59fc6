import { mutation } from "@/lib/core/mutation";
import { Invalid } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { personInput } from "./input";
import { lockContact, lockForContacts } from "./locks";
import { changed, insertContact } from "./records";
import { changeRoles, checkCopies, checkNewcomer, presentContacts } from "./roles";

/** Puts a person in copy. From then on they get the ticket's public comments, and can answer. */
export const addCopy = mutation(async (tx, actor, ticketId: Id, input: unknown) => {
  const ticket = await lockForContacts(tx, actor, ticketId);
  const person = parse(personInput, input);
  const known = (await presentContacts(tx, ticket.id)).find(({ email }) => email === person.email);
  if (known) {
    const role = known.id === ticket.requesterId ? "the requester's" : "in copy";
    throw new Invalid({ email: [`is already ${role}`] });
  }
  await checkNewcomer(tx, ticket, person.email, "email");
  const contact = await insertContact(tx, ticket.id, person, "copy");
  await checkCopies(tx, ticket);
  return changed(tx, contact);
});

/** Takes someone in copy, or the requester, off the ticket. Their reply address and link stop for good. */
export const removeContact = mutation(async (tx, actor, contactId: Id) => {
  const { ticket, contact } = await lockContact(tx, actor, contactId);
  await changeRoles(tx, ticket, [[contact, "removed"]]);
  return changed(tx, contact);
});
