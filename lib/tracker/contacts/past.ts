import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { contacts } from "@/db/schema";
import type { Past } from "@/lib/core/journal";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import type { Requester } from "./columns";

/** The requester in a replayed history: under their name of that time, and for the team with their address. */
export async function requesterAt(ticket: TicketDetails, past: Past): Promise<Requester | null> {
  const recorded = past.values.requester;
  if (!recorded) return ticket.requester;
  if (recorded.label === null) return null;
  if (!ticket.rights.has("view internal")) return { name: recorded.label };
  const [contact] = await db()
    .select({ email: contacts.email })
    .from(contacts)
    .where(and(eq(contacts.id, Number(recorded.value)), eq(contacts.ticketId, ticket.id)));
  return { name: recorded.label, email: contact?.email ?? null };
}
