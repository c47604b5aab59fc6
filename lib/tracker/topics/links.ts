import { and, eq, inArray } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { tickets, topicLinks } from "@/db/schema";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";

// A link between a topic and a ticket is shown only to someone who can see its other end.

export interface LinkedTicket {
  id: number;
  projectId: number;
  title: string;
  topicId: number;
}

export function ticketsMadeFrom(
  actor: Actor,
  topicIds: number[],
  database: Database = db(),
): Promise<LinkedTicket[]> {
  const { id, projectId, title } = tickets;
  return database
    .select({ id, projectId, title, topicId: topicLinks.topicId })
    .from(topicLinks)
    .innerJoin(tickets, eq(id, topicLinks.ticketId))
    .where(and(inArray(topicLinks.topicId, topicIds), ticketVisibleTo(actor)))
    .orderBy(id);
}
