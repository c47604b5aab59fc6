import { and, eq, sql } from "drizzle-orm";
import { type Ticket, contacts, tickets } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, ticketGrantedTo, ticketRequestedBy } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import { BLOCKED_ANSWER, isBlocked } from "@/lib/tracker/blocked-senders/rule";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { reopenState } from "@/lib/tracker/tickets/state";

/**
 * Treats a comment from the requester's account like their answer by mail: it reopens a closed ticket,
 * and a block on their address refuses it, unless the account has been given access of its own.
 */
export async function takeAsAnswer(tx: Tx, actor: Actor, ticket: Ticket): Promise<void> {
  if (ticket.requesterId === null) return;
  const [requester] = await tx
    .select({ email: contacts.email, granted: sql<boolean>`${ticketGrantedTo(actor)}` })
    .from(tickets)
    .innerJoin(contacts, eq(contacts.id, tickets.requesterId))
    .where(and(eq(tickets.id, ticket.id), ticketRequestedBy(actor)));
  if (!requester?.email) return;
  if (!requester.granted && (await isBlocked(tx, ticket.projectId, requester.email)))
    throw new Forbidden(BLOCKED_ANSWER);

  const reopened = await reopenState(tx, ticket);
  if (reopened) await tx.journal.update(ticketJournal, ticket.id, reopened);
}
