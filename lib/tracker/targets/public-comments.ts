import { type AnyColumn, type SQL, and, eq, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import {
  comments,
  contacts,
  journalEntries,
  journalLines,
  requests,
  tickets,
  users,
} from "@/db/schema";
import { commentIsPublic, eachUser, seesInternal } from "@/lib/core/permissions";

export interface PublicComment {
  id: number;
  /** When it was written, or made public. */
  at: number;
  byTeam: boolean;
}

/** A condition on `tickets`: this user holds `view internal` in its project today. */
export function isInTeam(userId: AnyColumn): SQL {
  return sql`exists (select from ${users} where ${users.id} = ${userId} and ${seesInternal(eachUser)})`;
}

/** Each ticket's public comments, in the order in which they were written. */
export async function readPublicComments(
  tx: Database,
  ticketIds: number[],
): Promise<Map<number, PublicComment[]>> {
  const rows = await tx
    .select({
      id: comments.id,
      ticketId: comments.ticketId,
      createdAt: comments.createdAt,
      importedAt: comments.importedAt,
      publishedAt,
      byTeam,
    })
    .from(comments)
    .innerJoin(tickets, eq(tickets.id, comments.ticketId))
    .leftJoin(requests, eq(requests.id, tickets.id))
    .where(and(isAmong(comments.ticketId, ticketIds), commentIsPublic))
    .orderBy(comments.ticketId, comments.id);

  const byTicket = new Map<number, PublicComment[]>(ticketIds.map((id) => [id, []]));
  let latest = { ticketId: 0, at: 0 };
  for (const { id, ticketId, createdAt, importedAt, ...row } of rows) {
    // A comment is dated when its transaction begins, which may then wait for an earlier comment's.
    const floor = latest.ticketId === ticketId && !importedAt ? latest.at : -Infinity;
    const at = row.publishedAt?.getTime() ?? Math.max(createdAt.getTime(), floor);
    if (!row.publishedAt) latest = { ticketId, at };
    byTicket.get(ticketId)!.push({ id, at, byTeam: row.byTeam });
  }
  return byTicket;
}

const kindChanges = sql`from ${journalEntries} join ${journalLines} on ${journalLines.entryId} = ${journalEntries.id}
  where ${journalEntries.subjectType} = 'comment' and ${journalEntries.subjectId} = ${comments.id}
    and ${journalLines.property} = 'internal'`;

const publishedAt: SQL<Date | null> = sql`case when ${comments.publishedAfter} is not null
  then (select max(${journalEntries.createdAt}) ${kindChanges}) end`.mapWith(comments.createdAt);

/**
 * A comment is judged once. What began as a note is the team's, even if its author has left since. An
 * imported author without an account is taken for the team of that time, unless a contact has their name.
 */
const byTeam = sql<boolean>`case
  when ${comments.id} = any(${requests.teamCommentIds}) then true
  when ${comments.id} = any(${requests.outsideCommentIds}) or ${comments.contactId} is not null then false
  when ${comments.publishedAfter} is not null
    and exists (select ${kindChanges} and ${journalEntries.action} = 'create') then true
  when ${comments.authorId} is not null then ${isInTeam(comments.authorId)}
  else not exists (select from ${contacts}
    where ${contacts.ticketId} = ${comments.ticketId} and ${contacts.name} = ${comments.authorName})
  end`;
