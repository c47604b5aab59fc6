import { and, desc, eq, gt, isNotNull, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Ticket, comments, tickets, users } from "@/db/schema";
import { type Actor, commentVisibleOnTicket } from "@/lib/core/permissions";
import { Conflict } from "@/lib/platform/errors";
import { findOpenDesk } from "@/lib/tracker/desks/stored";

/** A comment by someone other than the reader. */
export interface Answer {
  id: number;
  name: string;
  internal: boolean;
  /** Whether a contact wrote it, whose name proves nothing. */
  outsider: boolean;
}

const MAX_ANSWERS = 5;

/**
 * The last few comments by others that the reader may know of, the newest first. The caller has checked
 * that they see the ticket. Comments are written under its lock, so their ids are in order.
 */
export function latestAnswers(
  database: Database,
  reader: Actor,
  ticketId: number,
  after = 0,
): Promise<Answer[]> {
  return database
    .select({
      id: comments.id,
      name: sql<string>`coalesce(${users.name}, ${comments.authorName}, 'Someone')`,
      internal: comments.internal,
      outsider: isNotNull(comments.contactId).mapWith(Boolean),
    })
    .from(comments)
    .innerJoin(tickets, eq(tickets.id, comments.ticketId))
    .leftJoin(users, eq(users.id, comments.authorId))
    .where(
      and(
        eq(comments.ticketId, ticketId),
        gt(comments.id, after),
        sql`${comments.authorId} is distinct from ${reader.id ?? 0}`,
        commentVisibleOnTicket(reader),
      ),
    )
    .orderBy(desc(comments.id))
    .limit(MAX_ANSWERS);
}

/** At a help desk, refuses a comment whose writer has missed someone else's. The ticket must be locked. */
export async function checkNothingMissed(
  tx: Database,
  actor: Actor,
  { id, projectId, requesterId }: Pick<Ticket, "id" | "projectId" | "requesterId">,
  lastSeenCommentId: number,
): Promise<void> {
  if (requesterId === null && !(await findOpenDesk(tx, { projectId }))) return;
  const [newest] = await latestAnswers(tx, actor, id, lastSeenCommentId);
  if (!newest) return;
  throw new Conflict(
    `Someone has answered while you were writing. The newest answer is comment ${newest.id}.`,
    { lastSeenCommentId: newest.id },
  );
}
