import { and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Contact, type Ticket, contacts, tickets } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import { type Actor, contactTakesPart } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { changeFiles } from "@/lib/tracker/files/attach";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { reopenState } from "@/lib/tracker/tickets/state";
import { answerInput } from "./input";
import { requireOutsider } from "./outsiders";

/**
 * Adds a contact's public comment to their ticket, and reopens it if it is closed. It changes no other
 * record: the ticket keeps its links, its parent and its milestone. The caller has checked their token.
 */
export const answerRequest = mutation(async (tx, actor, contactId: Id, input: unknown) => {
  requireOutsider(actor);
  const { contact, ticket } = await lockTicketOf(tx, actor, toId(contactId));
  return addAnswer(tx, actor, { contact, ticket }, input);
});

/** The same without the checks, for a ticket that the caller has locked. */
export async function addAnswer(
  tx: Tx,
  actor: Actor,
  { contact, ticket }: { contact: Contact; ticket: Ticket },
  input: unknown,
): Promise<{ id: number; ticketId: number }> {
  const { text = "", fileIds } = parse(answerInput, input);

  tx.journal.attributeToContact(contact.id, actor.via);
  const { id } = await tx.journal.create(ticketJournal.comments, {
    ticketId: ticket.id,
    contactId: contact.id,
    authorName: contact.name,
    text,
  });
  await changeFiles(tx, actor, { type: "comment", id }, { fileIds });
  const reopened = await reopenState(tx, ticket);
  if (reopened) await tx.journal.update(ticketJournal, ticket.id, reopened);
  return { id, ticketId: ticket.id };
}

/** The contact is read after the lock, so that a removal which held it counts. */
async function lockTicketOf(
  tx: Database,
  actor: Actor,
  contactId: number,
): Promise<{ contact: Contact; ticket: Ticket }> {
  const byId = eq(contacts.id, contactId);
  const ticketId = tx.select({ id: contacts.ticketId }).from(contacts).where(byId);
  await tx
    .select({ id: tickets.id })
    .from(tickets)
    .where(eq(tickets.id, ticketId))
    .for("no key update");
  const [found] = await tx
    .select({ contact: contacts, ticket: tickets })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .where(and(byId, contactTakesPart));
  if (!found || (actor.contactId ?? contactId) !== contactId) throw new NotFound("request");
  return found;
}
