import { and, eq, isNotNull, isNull, or } from "drizzle-orm";
import { db } from "@/db/client";
import { contacts, projects, tickets } from "@/db/schema";
import { type Actor, contactTakesPart, seesInternal } from "@/lib/core/permissions";

/**
 * Whether the reader should be told that a public comment on this ticket is mailed to outsiders. Only
 * the team knows of the people in copy. The caller has checked that the reader sees the ticket.
 */
export async function isMailedOutside(reader: Actor, ticketId: number): Promise<boolean> {
  const found = await db()
    .select({ id: contacts.id })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .innerJoin(projects, eq(projects.id, tickets.projectId))
    .where(
      and(
        eq(contacts.ticketId, ticketId),
        contactTakesPart,
        isNotNull(projects.publicAddress),
        or(eq(contacts.id, tickets.requesterId), seesInternal(reader)),
      ),
    )
    .limit(1);
  return found.length > 0;
}

/** Whether an outsider reads the ticket's public comments, by mail or through their link. */
export async function isReadOutside(ticketId: number): Promise<boolean> {
  const live = and(eq(contacts.ticketId, ticketId), isNull(contacts.deletedAt));
  return (await db().$count(contacts, live)) > 0;
}
