import { eq, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type WayIn, incomingMails, tickets } from "@/db/schema";

/** What is known of a message, whatever becomes of it. */
export interface Arrival {
  way: WayIn;
  sender: string;
  subject: string | null;
  original: Buffer | null;
}

interface Fate {
  refusal?: string;
  fingerprint?: string;
  ticketId?: number;
  commentId?: number;
}

export async function record(database: Database, arrival: Arrival, fate: Fate): Promise<void> {
  // A refused reply may be to a ticket that has been purged.
  const ticketId = sql`(select ${tickets.id} from ${tickets} where ${tickets.id} = ${fate.ticketId ?? 0})`;
  await database.insert(incomingMails).values({ ...arrival, ...fate, ticketId });
}

export async function wasAccepted(database: Database, fingerprint: string): Promise<boolean> {
  return (await database.$count(incomingMails, eq(incomingMails.fingerprint, fingerprint))) > 0;
}
