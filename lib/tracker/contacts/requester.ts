import type { Contact } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import { entryAbout } from "@/lib/core/mutation/entry-about";
import { type Rights, requireRight } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { type Wanted, requesterInput } from "./input";
import { lockContact, lockForContacts, requireContactRights } from "./locks";
import { changed, insertContact } from "./records";
import { changeName } from "./rename";
import { type Holder, type Role, changeRoles, checkNewcomer, presentContacts } from "./roles";

/** Makes a person the requester, or with null nobody. If the address is in copy, that person is promoted. */
export const setRequester = mutation(async (tx, actor, ticketId: Id, input: unknown) => {
  const ticket = await lockForContacts(tx, actor, ticketId);
  const person = input === null ? null : parse(requesterInput, input);
  await replaceRequester(tx, ticket, person, "email");
  return { id: ticket.id, entryId: await entryAbout(tx, ["ticket"]) };
});

/** Makes someone in copy the requester. The former one takes their place in copy. */
export const promoteContact = mutation(async (tx, actor, contactId: Id) => {
  const { ticket, contact } = await lockContact(tx, actor, contactId);
  const former = requesterAmong(await presentContacts(tx, ticket.id), ticket);
  if (former?.id !== contact.id)
    await changeRoles(tx, ticket, [...stepDown(former, true), [contact, "requester"]]);
  return changed(tx, contact);
});

/**
 * The `requester` of `createTicket` and `updateTicket`. Sending back what was read changes nothing
 * and needs no right, with the address or without.
 */
export async function changeRequester(
  tx: Tx,
  rights: Rights,
  ticket: Holder & { confidential: boolean },
  wanted: Wanted,
): Promise<void> {
  if (wanted === undefined || (wanted === null && ticket.requesterId === null)) return;
  const { name, email } = wanted ?? {};
  // Otherwise the answer would tell whether a guessed address is the right one.
  if (email) requireRight(rights, "view internal");
  const present = requesterAmong(await presentContacts(tx, ticket.id), ticket);
  const isSamePerson = wanted && present && (!email || email === present.email);
  if (isSamePerson && (name ?? present.name) === present.name) return;

  requireContactRights(rights, ticket);
  if (isSamePerson) await changeName(tx, ticket, present, name!);
  else if (wanted && !email) throw new Invalid({ requester: ["needs a valid address"] });
  else await replaceRequester(tx, ticket, email ? { name, email } : null, "requester");
}

async function replaceRequester(
  tx: Tx,
  ticket: Holder,
  person: { name?: string | null; email: string; keepFormer?: boolean } | null,
  field: string,
): Promise<void> {
  const all = await presentContacts(tx, ticket.id);
  const former = requesterAmong(all, ticket);
  const leaving = stepDown(former, person?.keepFormer);
  if (!person) return changeRoles(tx, ticket, leaving);

  const known = all.find(({ email }) => email === person.email);
  if (known) {
    const named = await changeName(tx, ticket, known, person.name || known.name);
    if (known !== former) await changeRoles(tx, ticket, [...leaving, [named, "requester"]]);
    return;
  }
  await checkNewcomer(tx, ticket, person.email, field);
  await changeRoles(tx, ticket, leaving);
  await insertContact(tx, ticket.id, person, "requester");
}

function requesterAmong(all: Contact[], { requesterId }: Holder): Contact | undefined {
  return all.find(({ id }) => id === requesterId);
}

/** Someone whose address was erased has no use for a place in copy. */
function stepDown(former: Contact | undefined, keepInCopy = false): [Contact, Role][] {
  return former ? [[former, keepInCopy && former.email ? "copy" : "removed"]] : [];
}
