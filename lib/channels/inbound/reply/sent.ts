import { and, desc, eq, isNull } from "drizzle-orm";
import { db } from "@/db/client";
import { notifications } from "@/db/schema";
import { notificationForms } from "@/emails/notification";
import type { Token } from "@/lib/accounts/mail-keys/tokens";
import {
  type Notification,
  readNotifications,
  titleInMail,
} from "@/lib/channels/notifications/read";
import { ERASED } from "@/lib/core/journal";
import { toId } from "@/lib/platform/input/ids";
import { withPlainMentions } from "@/lib/platform/markdown/mention-syntax";
import { findHeading } from "./frame";
import { quotesOutdatedLink } from "./outdated-links";
import { wordsOf } from "./words";

const MAX_CANDIDATES = 100;
const ENOUGH_SHARED_PHRASES = 5;
// The link of "View the ticket", which a mail gateway may have wrapped in an address of its own.
export const MESSAGE_LINK =
  /View\s+the\s+(?:ticket|topic)\W{1,8}http\S{1,2000}?(?:#|%23|-23|\*)(?:comment|post)-(?:2D)?(\d+)/g;
const OPENING_HEADLINE = /\sopened\s+the\s+ticket[.:]/;

/** The forms of a notification (see `notificationForms`), or none if it is not known. */
export type Sent = string[] | "withdrawn";

/**
 * Rebuilds the notification that a reply quotes, in each form that it was sent in. It is
 * "withdrawn" if the quotation may hold text that was erased or deleted since. No part of such a
 * quotation may be posted again, as an answer or as its question.
 */
export async function findQuotedNotification(
  { purpose, owner, thingId }: Token,
  history: string,
): Promise<Sent> {
  const linked = toId([...history.matchAll(MESSAGE_LINK)].at(-1)?.[1]);
  const { start = 0, end = 0 } = findHeading(history, thingId) ?? {};
  const isOfOpening = !linked && OPENING_HEADLINE.test(history.slice(start, end));
  const [threadId, messageId] =
    purpose === "reply to topic"
      ? [notifications.topicId, notifications.postId]
      : [notifications.ticketId, notifications.commentId];
  const rows = await db()
    .select({ id: notifications.id, messageId })
    .from(notifications)
    .where(
      and(
        eq(notifications.userId, owner.id),
        eq(threadId, thingId),
        linked ? eq(messageId, linked) : undefined,
        isOfOpening ? isNull(messageId) : undefined,
      ),
    )
    .orderBy(desc(notifications.entryId))
    .limit(MAX_CANDIDATES);
  const candidates = await readNotifications(
    { id: owner.id, admin: owner.admin, via: "email" },
    rows.map(({ id }) => id),
  );
  const isIntact = ({ id, messageId }: (typeof rows)[number]): boolean =>
    candidates.some((read) => read.id === id && (!messageId || read.messageId) && !isErased(read));
  if (!rows.every(isIntact) || quotesOutdatedLink(history, candidates)) return "withdrawn";

  const quoted = phrasesOf(history);
  const [best] = candidates
    .map((notification) => ({ notification, ...overlap(notification, quoted) }))
    .sort((a, b) => b.shared - a.shared || a.total - b.total);
  if (!best || (!linked && best.shared < ENOUGH_SHARED_PHRASES && best.shared <= best.total / 2))
    return [];
  return notificationForms(titleInMail(best.notification), best.notification);
}

/** How many of a notification's phrases the quotation shares, and how many it has in all. */
function overlap(
  { headline, text, changes }: Notification,
  quoted: Set<string>,
): { shared: number; total: number } {
  const phrases = [...phrasesOf([headline, withPlainMentions(text), ...changes].join("\n"))];
  return { shared: phrases.filter((phrase) => quoted.has(phrase)).length, total: phrases.length };
}

/** Every run of three words. */
export function phrasesOf(text: string): Set<string> {
  const keys = wordsOf(text).map(({ key }) => key);
  return new Set(keys.slice(2).map((key, index) => `${keys[index]} ${keys[index + 1]} ${key}`));
}

function isErased({ text, changes }: Notification): boolean {
  return [text, ...changes].some((part) => part.includes(ERASED));
}
