import { type SQL, and, desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type Ticket, tickets } from "@/db/schema";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type BatchedList, readInBatches } from "@/lib/platform/input/batched-list";
import { type Id, toId } from "@/lib/platform/input/ids";
import { getStoredProject } from "@/lib/tracker/projects/stored";

// These queries return tickets as they are stored, with ids for their state and their people.

/** All of a project's tickets, oldest first. */
export async function allTickets(actor: Actor, projectId: Id): Promise<BatchedList<Ticket>> {
  const { id } = await getStoredProject(actor, projectId);
  return readInBatches(tickets, visibleIn(actor, id), [tickets.version, tickets.updatedAt]);
}

export async function lastUpdatedTicket(
  actor: Actor,
  projectId: number,
): Promise<Ticket | undefined> {
  const [ticket] = await db()
    .select()
    .from(tickets)
    .where(visibleIn(actor, projectId))
    .orderBy(desc(tickets.updatedAt), desc(tickets.id))
    .limit(1);
  return ticket;
}

/** Finds a ticket only if it is in the given project. */
export async function getTicketIn(actor: Actor, projectId: Id, ticketId: Id): Promise<Ticket> {
  const [ticket] = await db()
    .select()
    .from(tickets)
    .where(and(eq(tickets.id, toId(ticketId)), visibleIn(actor, toId(projectId))));
  if (ticket) return ticket;
  await getStoredProject(actor, projectId);
  throw new NotFound("ticket");
}

function visibleIn(actor: Actor, projectId: number): SQL {
  return and(eq(tickets.projectId, projectId), ticketVisibleTo(actor))!;
}
