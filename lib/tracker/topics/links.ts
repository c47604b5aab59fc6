import { and, eq, inArray } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { tickets, topicLinks, topics } from "@/db/schema";
import { type Actor, ticketVisibleTo, topicVisibleTo } from "@/lib/core/permissions";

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

export async function sourceTopicOf(
  actor: Actor,
  ticketId: number,
): Promise<{ id: number; projectId: number; subject: string } | undefined> {
  const { id, projectId, subject } = topics;
  const [topic] = await db()
    .select({ id, projectId, subject })
    .from(topicLinks)
    .innerJoin(topics, eq(id, topicLinks.topicId))
    .where(and(eq(topicLinks.ticketId, ticketId), topicVisibleTo(actor)));
  return topic;
}
