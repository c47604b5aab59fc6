import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { ticketRelations, tickets, timeEntries } from "@/db/schema";
import { type Actor, TIME_RULE, otherEndVisibleTo } from "@/lib/core/permissions";
import { type ShownTime, readTime } from "./queries";

const LATEST = 5;

export interface TicketTime {
  /** The minutes on the ticket itself, and on its sub-tickets at every level. */
  own: number;
  below: number;
  /** How many entries the ticket itself has. */
  count: number;
  latest: ShownTime[];
}

/** A sub-ticket that is hidden or in the trash adds nothing, nor do those below it. */
export async function timeOnTicket(actor: Actor, ticketId: number): Promise<TicketTime> {
  const visible = TIME_RULE.visibleTo(actor);
  const isOwn = eq(timeEntries.ticketId, ticketId);
  const [[sums], latest] = await Promise.all([
    db().execute<Omit<TicketTime, "latest">>(sql`
      with recursive family(id) as (
        select ${ticketId}::integer
        union select relation.from_id from family
          join ${ticketRelations} relation on relation.to_id = family.id and relation.kind = 'child_of'
          where ${otherEndVisibleTo(actor, sql`relation.from_id`)})
      select coalesce(sum(${timeEntries.minutes}) filter (where ${isOwn}), 0)::integer as own,
        coalesce(sum(${timeEntries.minutes}) filter (where not ${isOwn}), 0)::integer as below,
        count(*) filter (where ${isOwn})::integer as count
      from ${timeEntries} join ${tickets} on ${tickets.id} = ${timeEntries.ticketId}
      where ${timeEntries.ticketId} = any(array(select id from family)) and ${visible}`),
    readTime(actor, and(isOwn, visible)!, { offset: 0, limit: LATEST }),
  ]);
  return { ...sums!, latest };
}
