import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { type User, notifications, users } from "@/db/schema";
import type { BulkChangeProps } from "@/emails/bulk-change";
import type { NotificationProps } from "@/emails/notification";
import { signerFor } from "@/lib/accounts/mail-keys/tokens";
import { isActive } from "@/lib/accounts/users/records";
import { knowsAsContact } from "@/lib/channels/desk-mail/twice";
import { inboxAddressFor } from "@/lib/channels/inbound/addresses";
import { settings } from "@/lib/platform/settings";
import { isMailedOutside } from "@/lib/tracker/requests/outward";
import { isRunning } from "@/lib/tracker/targets/warnings";
import { watches, watchesDirectly } from "@/lib/tracker/watchers/queries";
import { oneClickPath, threadPath, unsubscribePath } from "./links";
import { type Notification, type Recipient, readNotifications, titleInMail } from "./read";
import { wantsMail } from "./wants-mail";
import { actorOf } from "./wording";

// Mail is built under the recipient's current rights and preference. It is undefined if none is due.

type Loaded<Props> = Promise<{ to: string; props: Props } | undefined>;

export async function loadNotification(queued: {
  notificationId: number;
}): Loaded<NotificationProps> {
  const found = await stillDue([queued.notificationId]);
  return found && { to: found.user.email!, props: await propsOfOne(found.user, found.due[0]!) };
}

/** If only one ticket is left, this is the usual mail, which gives no hint of the others. */
export async function loadBulkChange(queued: {
  notificationIds: number[];
}): Loaded<BulkChangeProps | NotificationProps> {
  const found = await stillDue(queued.notificationIds);
  if (!found) return undefined;
  const { user, due } = found;
  const props = await (due.length === 1 ? propsOfOne(user, due[0]!) : propsOfMany(user, due));
  return { to: user.email!, props };
}

/** Those of one person's notifications that they may see and still want by mail, if there are any. */
async function stillDue(ids: number[]): Promise<{ user: User; due: Notification[] } | undefined> {
  const [row] = await db()
    .select({ user: users })
    .from(notifications)
    .innerJoin(users, and(eq(users.id, notifications.userId), isActive))
    .where(inArray(notifications.id, ids))
    .limit(1);
  if (!row) return undefined;

  const { user } = row;
  const due: Notification[] = [];
  for (const one of await readNotifications(readerOf(user), ids)) {
    const watching = and(eq(users.id, user.id), watches(one.thread.type, one.thread.id));
    // A warning goes to whoever is responsible, watching or not, but only while its target runs.
    const wanted =
      wantsMail(user, one.personal) &&
      (await (one.warning ? isRunning(one.thread.id, one.warning) : db().$count(users, watching)));
    if (wanted && !(await isMailedByDesk(user, one))) due.push(one);
  }
  return due.length > 0 ? { user, due } : undefined;
}

async function isMailedByDesk(user: User, notification: Notification): Promise<boolean> {
  const { thread, messageId, entry, internal } = notification;
  const isNewText = messageId !== undefined || entry.action === "create";
  if (thread.type !== "ticket" || internal || !isNewText) return false;
  return knowsAsContact(user.email!, thread.id, messageId);
}

async function propsOfOne(user: User, notification: Notification): Promise<NotificationProps> {
  const { thread, projectName, messageId, headline, text, changes, internal } = notification;
  const reply = thread.type === "topic" ? "reply to topic" : internal ? "reply to note" : "reply";
  const direct = await watchesDirectly(user.id, thread.type, thread.id);
  const sign = await signerFor(db(), user);
  // A reply to a warning may be meant for colleagues, and would be mailed to the requester.
  const replyTo = notification.warning ? undefined : inboxAddressFor(sign(reply, thread.id));
  const outward =
    replyTo && reply === "reply" && (await isMailedOutside(readerOf(user), thread.id));
  return {
    thread: threadOf(notification),
    projectName,
    messageId,
    headline,
    text,
    changes,
    linkedTickets: notification.linkedTickets,
    internal,
    watched: direct ? thread.type : "project",
    ...linksWith(
      direct ? sign(`leave ${thread.type}`, thread.id) : sign("leave project", thread.projectId),
    ),
    replyTo,
    ...(outward && { outward }),
    outside: notification.entry.actor?.outside,
    ...(notification.warning && { warning: true, ...linksWith(sign("leave all", user.id)) }),
  };
}

async function propsOfMany(user: User, due: Notification[]): Promise<BulkChangeProps> {
  const sign = await signerFor(db(), user);
  return {
    actorName: actorOf(due[0]!.entry),
    tickets: due.map((notification) => ({
      ...threadOf(notification),
      projectName: notification.projectName,
      changes: notification.warning ? [notification.headline] : notification.changes,
      linkedTickets: notification.linkedTickets,
    })),
    warning: due.every(({ warning }) => warning),
    unblocked: due.every(({ unblocked }) => unblocked),
    internal: due.some(({ internal }) => internal),
    ...linksWith(sign("leave all", user.id)),
  };
}

function readerOf({ id, admin }: User): Recipient {
  return { id, admin, via: "email" };
}

function threadOf(notification: Notification): NotificationProps["thread"] {
  const { thread } = notification;
  return {
    type: thread.type,
    id: thread.id,
    title: titleInMail(notification),
    path: threadPath(thread),
  };
}

function linksWith(
  token: string,
): Pick<NotificationProps, "appUrl" | "unsubscribeUrl" | "oneClickUrl"> {
  const { APP_URL } = settings();
  return {
    appUrl: APP_URL,
    unsubscribeUrl: APP_URL + unsubscribePath(token),
    oneClickUrl: APP_URL + oneClickPath(token),
  };
}
