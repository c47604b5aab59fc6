import { and, eq, isNotNull, ne, or } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type Contact, contactMails } from "@/db/schema";
import { redactTokens } from "@/lib/channels/inbound/redact";
import { settings } from "@/lib/platform/settings";
import { replyTokenOf } from "@/lib/tracker/contacts/tokens";

const MESSAGE_ID = /^<[\w.+=$%/!#&*~^{}|'-]{1,200}@[\w.$+=[\]:-]{1,200}>$/;
const MAX_REFERENCES = 10;

export interface Thread {
  /** Without brackets. */
  messageId: string;
  headers: Record<string, string>;
  /** When the contact got their first mail about the ticket, if they have had one. */
  startedAt?: Date;
  /** Whether the contact's own mail began it. */
  isReply: boolean;
}

/** Remembers a mail of a contact's, so that ours appear under it in their mail program. */
export async function noteReceived(
  tx: Database,
  contactId: number,
  messageId: string | undefined,
): Promise<void> {
  if (!messageId || !MESSAGE_ID.test(messageId)) return;
  if (redactTokens(messageId, []) !== messageId) return;
  await tx.insert(contactMails).values({ contactId, kind: "received", messageId });
}

/**
 * Places a mail after the others of its thread. Our ids carry the reply token, so an answer finds
 * its ticket even if it is sent to the public address.
 */
export async function threadOf(contact: Contact, contactMailId: number): Promise<Thread> {
  const { id, messageId, sentAt } = contactMails;
  const earlier = await db()
    .select({ id, messageId, sentAt })
    .from(contactMails)
    .where(
      and(
        eq(contactMails.contactId, contact.id),
        ne(id, contactMailId),
        or(isNotNull(messageId), isNotNull(sentAt)),
      ),
    )
    .orderBy(id);

  const ownId = (number: number): string =>
    `${number}.${replyTokenOf(contact)}@${new URL(settings().APP_URL).hostname}`;
  const ids = earlier.map((mail) => mail.messageId ?? `<${ownId(mail.id)}>`);
  // Resend replaces a Message-ID, so a made-up first one keeps the token in every answer.
  const references = [`<${ownId(0)}>`, ...ids.slice(0, 1), ...ids.slice(1).slice(-MAX_REFERENCES)];
  return {
    messageId: ownId(contactMailId),
    headers: { "In-Reply-To": references.at(-1)!, References: references.join(" ") },
    startedAt: earlier.find((mail) => mail.sentAt)?.sentAt ?? undefined,
    isReply: Boolean(earlier[0]?.messageId),
  };
}
