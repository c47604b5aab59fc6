import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { ticketWatchers } from "@/db/schema";

type UserId = number | null | undefined;

/** For tickets written in bulk, which no listener hears of: those who took part watch them. */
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
