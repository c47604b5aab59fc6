import { and, eq, isNull } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Contact, type Ticket, contacts } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { Conflict, Invalid } from "@/lib/platform/errors";
import { isOwnAddress } from "@/lib/tracker/desks/own-addresses";
import { findOpenDesk } from "@/lib/tracker/desks/stored";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { contactJournal } from "./journal";
import { contactLine } from "./lines";
import { newKeys, recordForTeam } from "./records";

export const MAX_COPIES = 10;

export type Role = "requester" | "copy" | "removed";

/** What these functions need of a locked ticket. */
export type Holder = Pick<Ticket, "id" | "projectId" | "requesterId">;

export function roleOf(contact: Contact, { requesterId }: Holder): Role {
  if (contact.deletedAt) return "removed";
  return contact.id === requesterId ? "requester" : "copy";
}

export function presentContacts(db: Database, ticketId: number): Promise<Contact[]> {
  return db
    .select()
    .from(contacts)
    .where(and(eq(contacts.ticketId, ticketId), isNull(contacts.deletedAt)));
}

/** Gives contacts new roles. If one becomes the requester, the present one must be among them. */
export async function changeRoles(tx: Tx, ticket: Holder, roles: [Contact, Role][]): Promise<void> {
  let { requesterId } = ticket;
  // Removals come first, because an address is on a ticket only once.
  const removesFirst = roles.toSorted(([, a], [, b]) => +(b === "removed") - +(a === "removed"));
  for (const [contact, to] of removesFirst) {
    const from = roleOf(contact, ticket);
    if (from === to) continue;
    if (to === "removed")
      await tx.journal.update(contactJournal, contact.id, { deletedAt: new Date() });
    if (from === "removed") await bringBack(tx, contact);
    if (from === "copy") await recordForTeam(tx, ticket.id, contactLine("copies", contact, null));
    if (to === "copy") await recordForTeam(tx, ticket.id, contactLine("copies", null, contact));
    if (to === "requester") requesterId = contact.id;
    else if (requesterId === contact.id) requesterId = null;
  }
  await tx.journal.update(ticketJournal, ticket.id, { requesterId });
  if (roles.some(([, to]) => to === "copy")) await checkCopies(tx, { ...ticket, requesterId });
}

/** Call it after adding someone in copy. */
export async function checkCopies(db: Database, ticket: Holder): Promise<void> {
  const copies = (await presentContacts(db, ticket.id)).filter(
    ({ id }) => id !== ticket.requesterId,
  );
  if (copies.length > MAX_COPIES)
    throw new Conflict(`At most ${MAX_COPIES} people can be in copy. Remove someone first.`);
}

/** Checks a person who is not on the ticket yet. `field` is the input that holds their address. */
export async function checkNewcomer(
  db: Database,
  { projectId }: Holder,
  email: string,
  field: string,
): Promise<void> {
  if (!(await findOpenDesk(db, { projectId })))
    throw new Invalid({ [field]: ["can't be added while the project's help desk is off"] });
  if (await isOwnAddress(db, email, projectId))
    throw new Invalid({ [field]: ["can't be one of the help desk's own addresses"] });
}

/** They get new keys, so that the tokens sent before their removal never work again. */
async function bringBack(tx: Tx, { id, ticketId, name, email, linkKey }: Contact): Promise<void> {
  if (email === null) throw new Conflict("That person's address has been erased since.");
  if ((await presentContacts(tx, ticketId)).some((other) => other.email === email))
    throw new Conflict(`${name} has been added again since, so this cannot be reverted.`);
  const keys = newKeys();
  await tx.journal.update(contactJournal, id, {
    deletedAt: null,
    replyKey: keys.replyKey,
    linkKey: linkKey && keys.linkKey,
  });
}
