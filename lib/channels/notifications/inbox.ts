import { type SQL, and, desc, eq, isNull, lte, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { comments, notifications, tickets } from "@/db/schema";
import type { Query } from "@/db/statement";
import { toSerial } from "@/lib/platform/input/ids";
import { PAGE_SIZE } from "@/lib/platform/input/paging";
import { type Viewer, mayKnowOfComment, readFor } from "@/lib/core/permissions";
import { type Reader, type Story, notificationVisibleTo, storiesOf, visibleComment } from "./read";

/** Counting stops just past this. */
export const MOST_COUNTED = 99;

const unread = isNull(notifications.readAt);

export async function countUnread(reader: Reader): Promise<number> {
  return (await readUnread(reader)).length;
}

const readUnread = readFor((viewer) => latest(viewer, unread, MOST_COUNTED + 1));

/** The newest unread notification about a ticket, if there is one. */
export async function latestUnread(reader: Reader, ticketId: number): Promise<number | undefined> {
  // The ticket page has already checked the ticket, so only the comment rule is asked here.
  const known = mayKnowOfComment(reader, notifications.commentId);
  const shown = known && or(eq(notifications.changed, true), known);
  const [row] = await db()
    .select({ id: sql<number | null>`max(${notifications.entryId})`.mapWith(Number) })
    .from(notifications)
    .where(
      and(eq(notifications.userId, reader.id), eq(notifications.ticketId, ticketId), unread, shown),
    );
  return row?.id ?? undefined;
}

/** Newest first. Pass `older` as `before` for the next page. */
export async function listInbox(
  reader: Reader,
  { onlyUnread, before }: { onlyUnread?: boolean; before?: unknown } = {},
): Promise<{ stories: Story[]; older: number | undefined }> {
  const from = toSerial(before);
  const where = and(
    onlyUnread ? unread : undefined,
    from ? lte(notifications.entryId, from) : undefined,
  );
  const found = await latest(reader, where, PAGE_SIZE + 1);
  const ids = found.slice(0, PAGE_SIZE).map(({ id }) => id);
  return { stories: await storiesOf(reader, ids), older: found[PAGE_SIZE]?.entryId };
}

function latest(
  reader: Viewer,
  where: SQL | undefined,
  limit: number,
): Query<{ id: number; entryId: number }[]> {
  return db()
    .select({ id: notifications.id, entryId: notifications.entryId })
    .from(notifications)
    .innerJoin(tickets, eq(tickets.id, notifications.ticketId))
    .leftJoin(comments, visibleComment(reader))
    .where(and(notificationVisibleTo(reader), where))
    .orderBy(desc(notifications.entryId))
    .limit(limit);
}
