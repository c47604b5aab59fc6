import { type SQL, and, desc, eq, isNull, lte, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { notifications } from "@/db/schema";
import type { Query } from "@/db/statement";
import { type Viewer, mayKnowOfCommentAt, statementForViewer } from "@/lib/core/permissions";
import { toSerial } from "@/lib/platform/input/ids";
import { PAGE_SIZE } from "@/lib/platform/input/paging";
import type { ThreadType } from "@/lib/tracker/messages/kind";
import { WATCHABLE } from "@/lib/tracker/watchers/watchable";
import { type Recipient, type Notification, readNotifications } from "./read";
import { onlyVisible, seesLinkedTicket } from "./visibility";

export interface Inbox {
  notifications: Notification[];
  /** Pass this as `before` for the next, older page. */
  older: number | undefined;
}

/** The highest unread count that is shown. Counting stops one past it, which is shown as "99+". */
export const MAX_UNREAD_SHOWN = 99;

const unread = isNull(notifications.readAt);

export async function countUnread(recipient: Recipient): Promise<number> {
  return (await readUnread(recipient)).length;
}

const readUnread = statementForViewer((viewer) => latest(viewer, unread, MAX_UNREAD_SHOWN + 1));

/** The entry id of the newest unread notification about a thread, if there is one. */
export async function latestUnread(
  recipient: Recipient,
  threadId: number,
  type: ThreadType = "ticket",
): Promise<number | undefined> {
  // The page has already checked the thread, so only the comment rule is asked here.
  const known = mayKnowOfCommentAt(recipient, notifications.commentId, notifications.entryId);
  const shown = known && or(eq(notifications.changed, true), known);
  const { entryId, userId, linkedTicketId } = notifications;
  const own = and(
    eq(userId, recipient.id),
    eq(notifications[WATCHABLE[type].key], threadId),
    unread,
    shown,
  );
  const newest = async (
    where: SQL | undefined,
  ): Promise<{ id: number; linkedTicketId: number | null } | undefined> => {
    const rows = db().select({ id: entryId, linkedTicketId }).from(notifications).where(where);
    // Ordered by the bare column, PostgreSQL may walk through all of the person's notifications.
    return (await rows.orderBy(sql`${entryId} + 0 desc`).limit(1))[0];
  };
  // Every ticket's page asks this, so the rule for a linked ticket is planned only if there is one.
  const row = await newest(own);
  return (row?.linkedTicketId ? await newest(and(own, seesLinkedTicket(recipient))) : row)?.id;
}

/** A page of notifications, newest first. */
export async function listInbox(
  recipient: Recipient,
  { onlyUnread, before }: { onlyUnread?: boolean; before?: unknown } = {},
): Promise<Inbox> {
  const from = toSerial(before);
  const where = and(
    onlyUnread ? unread : undefined,
    from ? lte(notifications.entryId, from) : undefined,
  );
  let found = await latest(recipient, where, PAGE_SIZE + 1);
  const last = found[PAGE_SIZE - 1]?.entryId ?? 0;
  // Pages go by entry, so the tickets that one entry has unblocked must all be on the same page.
  while (found.length > PAGE_SIZE && found.at(-1)!.entryId === last) {
    const more = await latest(recipient, where, found.length * 4);
    if (more.length <= found.length) break;
    found = more;
  }
  const ids = found.flatMap(({ id, entryId }) => (entryId >= last ? id : []));
  return {
    notifications: await readNotifications(recipient, ids),
    older: found[ids.length]?.entryId,
  };
}

function latest(
  recipient: Viewer,
  where: SQL | undefined,
  limit: number,
): Query<{ id: number; entryId: number }[]> {
  const query = db()
    .select({ id: notifications.id, entryId: notifications.entryId })
    .from(notifications);
  return onlyVisible(query.$dynamic(), recipient, where)
    .orderBy(desc(notifications.entryId), desc(notifications.ticketId))
    .limit(limit);
}
