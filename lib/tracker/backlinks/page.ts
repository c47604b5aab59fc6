import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { ticketMentions, topicLinks, topics } from "@/db/schema";
import { type Actor, statementForViewer, topicVisibleTo } from "@/lib/core/permissions";
import { type Mention, latestMentions } from "./queries";

const MAX_MENTIONS_SHOWN = 50;

/** What points to a ticket. */
export interface Backlinks {
  /** The topic that the ticket was made from. */
  topic: Mention["topic"];
  /** Newest first. */
  mentions: Mention[];
  /** Whether there are older mentions than these. */
  more: boolean;
}

/** For a ticket that the reader has been found to see. It takes a second query only if it is mentioned. */
export async function backlinksOf(reader: Actor, ticketId: number): Promise<Backlinks> {
  const [row] = await readFirst(reader, { ticketId });
  const found = row!.mentioned
    ? await latestMentions(reader, ticketId, MAX_MENTIONS_SHOWN + 1)
    : [];
  return {
    topic: row!.topic,
    mentions: found.slice(0, MAX_MENTIONS_SHOWN),
    more: found.length > MAX_MENTIONS_SHOWN,
  };
}

const readFirst = statementForViewer((viewer) => {
  const ticketId = sql`asked.id`;
  return db()
    .select({
      topic: { id: topics.id, projectId: topics.projectId, subject: topics.subject },
      // This counts hidden mentions too, so it goes no further than this file.
      mentioned: sql<boolean>`exists (select from ${ticketMentions} where ${ticketMentions.ticketId} = ${ticketId})`,
    })
    .from(sql`(select ${sql.placeholder("ticketId")}::integer as id) asked`)
    .leftJoin(topicLinks, eq(topicLinks.ticketId, ticketId))
    .leftJoin(topics, and(eq(topics.id, topicLinks.topicId), topicVisibleTo(viewer)));
});
