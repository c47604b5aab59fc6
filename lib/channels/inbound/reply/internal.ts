import { and, desc, eq, inArray, not, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { comments, journalEntries, journalLines, notifications } from "@/db/schema";
import { notificationForms } from "@/emails/notification";
import {
  type Notification,
  type Recipient,
  readNotifications,
} from "@/lib/channels/notifications/read";
import { type Rights, commentInternalAt } from "@/lib/core/permissions";
import { toId } from "@/lib/platform/input/ids";
import { INTERNAL_MARKER } from "../marker";
import { QUOTED } from "./lines";
import { MESSAGE_LINK } from "./sent";
import { lettersOf, wordsOf } from "./words";

const MAX_NOTIFICATIONS = 100;
export const QUOTES_INTERNAL = new RegExp(INTERNAL_MARKER.match(/\w+/g)!.join("\\W{1,12}"));

/**
 * Whether a mail to a ticket's ordinary reply address must stay internal all the same. It may quote
 * an internal mail, or answer a comment that has become a note since it was mailed. `written` is the
 * part of `body` that would be posted. In doubt the answer is yes: a note can be made public later.
 */
export async function answersInternal(
  sender: Recipient,
  ticket: { id: number; rights: Rights },
  body: string,
  written: string,
): Promise<boolean> {
  if (QUOTES_INTERNAL.test(body)) return true;
  // What the sender can no longer read is never quoted: see `findQuotedNotification`.
  if (!ticket.rights.has("view internal")) return false;

  const received = await receivedBy(sender, ticket.id);
  if (await quotesInternal(sender, received, written)) return true;

  const linked = [...body.matchAll(MESSAGE_LINK)].map(([, id]) => toId(id));
  if (linked.length > 0) {
    const notes = and(
      eq(comments.ticketId, ticket.id),
      inArray(comments.id, linked),
      comments.internal,
    );
    return (await db().$count(comments, notes)) > 0;
  }
  // Without a link, take it to answer the last mail that had this reply address.
  return received.find(({ isNote, wasOpen }) => !isNote || wasOpen)?.isNote ?? false;
}

/** What the sender was last told of the ticket, as far as they may still read it. */
export async function receivedNotifications(
  sender: Recipient,
  ticketId: number,
): Promise<Notification[]> {
  const ids = (await receivedBy(sender, ticketId)).map(({ id }) => id);
  return readNotifications(sender, ids);
}

interface Received {
  id: number;
  /** Whether it is about an internal note, and whether that has been made one only since. */
  isNote: boolean | null;
  wasOpen: boolean;
}

/** The sender's latest notifications of the ticket, newest first. */
function receivedBy(sender: Recipient, ticketId: number): Promise<Received[]> {
  const { id, userId, commentId, entryId } = notifications;
  const madeInternal = sql<boolean>`exists (select from ${journalEntries} own
    join ${journalLines} line on line.entry_id = own.id
    where own.subject_type = 'comment' and own.subject_id = ${commentId} and own.id > ${entryId}
      and own.action = 'update' and line.property = 'internal' and line.new = 'true')`;
  // A target's warning has no reply address, so no mail answers it.
  const isWarning = sql`exists (select from ${journalEntries}
    where ${journalEntries.id} = ${entryId} and ${journalEntries.subjectType} = 'target_warning')`;
  return db()
    .select({ id, isNote: commentInternalAt(entryId), wasOpen: madeInternal })
    .from(notifications)
    .leftJoin(comments, eq(comments.id, commentId))
    .where(and(eq(userId, sender.id), eq(notifications.ticketId, ticketId), not(isWarning)))
    .orderBy(desc(entryId))
    .limit(MAX_NOTIFICATIONS);
}

/** Whether a line that would be posted as a quotation is from an internal mail, and from no other. */
async function quotesInternal(
  sender: Recipient,
  received: Received[],
  written: string,
): Promise<boolean> {
  const letters = (text: string): string => lettersOf(wordsOf(text));
  const quoted = written.split("\n").flatMap((line) => (QUOTED.test(line) && letters(line)) || []);
  if (quoted.length === 0) return false;

  const read = await readNotifications(
    sender,
    received.map(({ id }) => id),
  );
  const [internal, open] = [true, false].map((kind) =>
    read
      .filter((notification) => notification.internal === kind)
      .flatMap((notification) => notificationForms(notification.thread.title, notification))
      .map(letters)
      .join(" "),
  );
  return quoted.some((line) => internal!.includes(line) && !open!.includes(line));
}
