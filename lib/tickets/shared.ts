import { and } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { type Actor, ticketSharedWith, ticketVisibleTo } from "@/lib/permissions";

export async function hasSharedTickets(actor: Actor): Promise<boolean> {
  const shared = and(ticketSharedWith(actor), ticketVisibleTo(actor));
  return (await db().select({ id: tickets.id }).from(tickets).where(shared).limit(1)).length > 0;
}
