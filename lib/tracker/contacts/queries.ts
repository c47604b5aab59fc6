import { type SQL, and, desc, eq, isNotNull, isNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Contact, contacts, tickets } from "@/db/schema";
import { type Actor, requireRight, seesInternal, ticketVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { getTicket } from "@/lib/tracker/tickets/queries";

// These queries are for the team. They never return a contact's keys.

export interface ShownContact extends Pick<
  Contact,
  "id" | "ticketId" | "name" | "email" | "createdAt"
> {
  role: "requester" | "copy";
  hasLink: boolean;
}

/** A ticket's requester and then the people in copy. Empty for a reader outside the team. */
export function contactsOf(actor: Actor, ticketId: number): Promise<ShownContact[]> {
  return read(actor, eq(contacts.ticketId, ticketId));
}

/** `contactsOf`, but it refuses a reader outside the team. */
export async function listContacts(actor: Actor, ticketId: Id): Promise<ShownContact[]> {
  const ticket = await getTicket(actor, ticketId);
  requireRight(ticket.rights, "view internal");
  return contactsOf(actor, ticket.id);
}

export async function getContact(actor: Actor, contactId: Id): Promise<ShownContact> {
  const [contact] = await read(actor, eq(contacts.id, toId(contactId)));
  if (!contact) throw new NotFound("contact");
  return contact;
}

function read(actor: Actor, where: SQL): Promise<ShownContact[]> {
  const { id, ticketId, name, email, createdAt } = contacts;
  const role = sql<
    ShownContact["role"]
  >`case when ${id} = ${tickets.requesterId} then 'requester' else 'copy' end`;
  return db()
    .select({
      id,
      ticketId,
      name,
      email,
      createdAt,
      role,
      hasLink: sql<boolean>`${isNotNull(contacts.linkKey)}`,
    })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, ticketId))
    .where(and(where, isNull(contacts.deletedAt), ticketVisibleTo(actor), seesInternal(actor)))
    .orderBy(desc(role), id);
}
