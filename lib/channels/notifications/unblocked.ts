import { type AnyColumn, type SQL, and, eq, gte, not, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { journalEntries, journalLines, states, ticketRelations, tickets, users } from "@/db/schema";
import { isActive } from "@/lib/accounts/users/records";
import { eachUser, otherEndVisibleTo, ticketVisibleTo } from "@/lib/core/permissions";
import { hasOpenBlocker } from "@/lib/tracker/relations/columns";
import type { Due } from "./store";
import { wantsMail } from "./wants-mail";

/**
 * The notifications for the assignees of open tickets whose last blocker one of these entries has
 * closed. Only the blockers that the assignee sees count.
 *
 * It runs after the commit, so of two blockers closed at once, at least one job finds both closed. Each
 * job that does names the latest closing, whichever entry it came for, so only one row is stored.
 */
export async function dueForUnblocked(entryIds: number[]): Promise<Due[]> {
  if (entryIds.length === 0) return [];
  const blocked = await db().execute<{ id: number }>(sql`
    select distinct ${ticketRelations.toId} as id ${closings(isAmong(journalEntries.id, entryIds))}`);
  if (blocked.length === 0) return [];

  const ofThisTicket = and(
    eq(ticketRelations.toId, tickets.id),
    gte(
      journalEntries.id,
      entryIds.reduce((a, b) => Math.min(a, b)),
    ),
    otherEndVisibleTo(eachUser, ticketRelations.fromId),
  )!;
  const rows = await db()
    .select({
      user: users,
      ticketId: tickets.id,
      entryId: sql`closing.id`.mapWith(Number),
      linkedTicketId: sql<number>`closing.subject_id`,
    })
    .from(tickets)
    .innerJoin(states, and(eq(states.id, tickets.stateId), not(states.closed)))
    .innerJoin(users, and(eq(users.id, tickets.assigneeId), isActive))
    .crossJoinLateral(
      sql`(select ${journalEntries}.* ${closings(ofThisTicket)}
        order by ${journalEntries.id} desc limit 1) closing`,
    )
    .where(
      and(
        isAmong(
          tickets.id,
          blocked.map(({ id }) => id),
        ),
        sql`closing.actor_id is distinct from ${users.id}`,
        ticketVisibleTo(eachUser),
        not(hasOpenBlocker(eachUser)),
      ),
    )
    .orderBy(tickets.id);
  return rows.map(({ user, ...row }) => ({
    ...row,
    userId: user.id,
    changed: false,
    mentioned: false,
    email: wantsMail(user, true) ? user.email! : undefined,
  }));
}

/** The entries that took a ticket from an open state to a closed one, each with what it then blocked. */
function closings(which: SQL): SQL {
  const isClosed = (side: AnyColumn): SQL =>
    sql`exists (select from ${states} where to_jsonb(${states.id}) = ${side} and ${states.closed})`;
  return sql`from ${journalEntries} join ${ticketRelations}
      on ${ticketRelations.fromId} = ${journalEntries.subjectId} and ${ticketRelations.kind} = 'blocks'
    where ${which} and ${journalEntries.subjectType} = 'ticket'
      and ${ticketRelations.createdAt} <= ${journalEntries.createdAt}
      and exists (select from ${journalLines}
        where ${journalLines.entryId} = ${journalEntries.id} and ${journalLines.property} = 'state'
          and ${isClosed(journalLines.new)} and not ${isClosed(journalLines.old)})`;
}
