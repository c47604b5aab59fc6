import { and, eq, isNull } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Contact, type Ticket, contacts, tickets } from "@/db/schema";
import {
  type Actor,
  type Rights,
  requireRight,
  rightsOn,
  seesInternal,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { lockVisibleTicket } from "@/lib/tracker/tickets/records";
import { rightsForContacts } from "./rights";

export function requireContactRights(rights: Rights, ticket: { confidential?: boolean }): void {
  for (const action of rightsForContacts(ticket)) requireRight(rights, action);
}

/** Locks a ticket whose contacts the actor may change. */
export async function lockForContacts(tx: Database, actor: Actor, ticketId: Id): Promise<Ticket> {
  const ticket = await lockVisibleTicket(tx, actor, ticketId);
  requireContactRights(await rightsOn(tx, actor, ticket), ticket);
  return ticket;
}

/** Locks the ticket of a contact who has not been removed. Outside the team, no contact is found. */
export async function lockContact(
  tx: Database,
  actor: Actor,
  contactId: Id,
): Promise<{ contact: Contact; ticket: Ticket }> {
  const read = async (): Promise<Contact> => {
    const [row] = await tx
      .select({ contact: contacts })
      .from(contacts)
      .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
      .where(
        and(
          eq(contacts.id, toId(contactId)),
          isNull(contacts.deletedAt),
          ticketVisibleTo(actor),
          seesInternal(actor),
        ),
      );
    if (!row) throw new NotFound("contact");
    return row.contact;
  };
  const ticket = await lockForContacts(tx, actor, (await read()).ticketId);
  // The row may have changed while this waited for the lock.
  return { ticket, contact: await read() };
}
