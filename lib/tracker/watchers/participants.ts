import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { ticketWatchers } from "@/db/schema";

type UserId = number | null | undefined;

/**
 * Makes authors, assignees and commenters watch tickets that were written in bulk, without
 * listeners.
 */
export async function subscribeAllParticipants(
  tx: Database,
  tickets: { id: number; authorId: UserId; assigneeId: UserId }[],
  comments: { ticketId: number; authorId?: UserId }[],
): Promise<void> {
  const pairs = [
    ...tickets.flatMap(({ id, authorId, assigneeId }) => [
      [id, authorId],
      [id, assigneeId],
    ]),
    ...comments.map(({ ticketId, authorId }) => [ticketId, authorId]),
  ].filter(([, userId]) => userId);
  if (pairs.length === 0) return;
  await tx.execute(sql`insert into ${ticketWatchers} (ticket_id, user_id)
    select distinct (pair ->> 0)::int, (pair ->> 1)::int
    from json_array_elements(${JSON.stringify(pairs)}::json) as pair on conflict do nothing`);
}
