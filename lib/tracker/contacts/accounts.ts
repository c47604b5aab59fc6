import { type SQL, type SQLWrapper, and, inArray, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import { contacts, grants, isRequestGrant, tickets, users } from "@/db/schema";
import type { Listener, WrittenEntry } from "@/lib/core/journal";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";

/**
 * Lets an account see the tickets whose requester has its verified address, for as long as that
 * holds. These grants are not journalized: the entry that caused them is their record.
 */
export const shareWithRequesters: Listener = async (tx, entries) => {
  const userIds = subjectsOf(entries, "user", ["email", "verified"]);
  const ticketIds = subjectsOf(entries, "ticket", ["requester"]);
  if (userIds.length + ticketIds.length > 0) await updateRequestGrants(tx, { userIds, ticketIds });
};

/** Call this after changing requesters without the listeners, as an import or an erasure does. */
export async function updateRequestGrants(
  tx: Database,
  { userIds = [], ticketIds = [] }: { userIds?: number[]; ticketIds?: number[] },
): Promise<void> {
  // Of a mail and a verification at the same time, the lock lets the later one see the earlier.
  await advisoryLock(tx, "request grants");
  const wanted = sql`${requestsWhere(isAmong(users.id, userIds))}
    union ${requestsWhere(isAmong(contacts.ticketId, ticketIds))}`;
  const touched = and(
    isRequestGrant,
    or(isAmong(grants.userId, userIds), isAmong(grants.thingId, ticketIds)),
  );
  await tx.execute(sql`delete from ${grants}
    where ${touched} and (${grants.userId}, ${grants.thingId}) not in (${wanted})`);
  await tx.execute(sql`insert into ${grants} (user_id, thing_id, thing_type, action)
    select *, 'request', 'view' from (${wanted}) as wanted on conflict do nothing`);
}

export async function dropRequestGrants(tx: Database, ticketIds: SQLWrapper): Promise<void> {
  await tx.execute(
    sql`delete from ${grants} where ${isRequestGrant} and ${inArray(grants.thingId, ticketIds)}`,
  );
}

function requestsWhere(condition: SQL): SQL {
  return sql`select ${users.id} as user_id, ${tickets.id} as ticket_id from ${contacts}
    join ${users} on ${users.email} = ${contacts.email} and ${users.verified}
    join ${tickets} on ${tickets.id} = ${contacts.ticketId} and ${tickets.requesterId} = ${contacts.id}
    where ${condition}`;
}

function subjectsOf(entries: WrittenEntry[], type: string, properties: string[]): number[] {
  return entries
    .filter(({ subjectType }) => subjectType === type)
    .filter(({ lines }) =>
      lines.some((line) => !line.fieldId && properties.includes(line.property)),
    )
    .map(({ subjectId }) => subjectId);
}
