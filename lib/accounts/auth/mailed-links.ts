import { eq } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type User, links, users } from "@/db/schema";
import { lockUser } from "@/lib/accounts/users/records";
import { Forbidden } from "@/lib/platform/errors";
import { queueMail } from "@/lib/platform/mail/queue";
import { settings } from "@/lib/platform/settings";
import { INVALID_LINK, HOURS_VALID, findLink, issueLink, consumeLink } from "./links";

const PAGES = {
  confirmation: "/users/confirmation",
  reset: "/users/password/edit",
  "new address": "/account/address",
};

export type MailedPurpose = keyof typeof PAGES;

/**
 * Mails a one-time link. Earlier links stay valid, so a stranger cannot cancel them by asking for
 * another.
 */
export async function mailLink(
  tx: Database,
  purpose: MailedPurpose,
  to: { userId: number; email: string },
): Promise<void> {
  const url = `${settings().APP_URL}${PAGES[purpose]}?token=${await issueLink(tx, purpose, to)}`;
  await queueMail(tx, to, purpose, { url, hours: HOURS_VALID[purpose] });
}

export async function mailAddressInUse(tx: Database, email: string): Promise<void> {
  const resetUrl = `${settings().APP_URL}/users/password/new`;
  await queueMail(tx, { email }, "address in use", { resetUrl });
}

/** Gives a link's user and the address that it was sent to, without using the link up. */
export async function readMailedLink(
  purpose: MailedPurpose,
  token: unknown,
): Promise<{ user: User; email: string } | undefined> {
  const link = await findLink(db(), purpose, token);
  if (!link) return undefined;
  const [user] = await db().select().from(users).where(eq(users.id, link.userId!));
  return { user: user!, email: link.email! };
}

/**
 * Uses up a link. It locks the account first, as does every verb that drops the account's links.
 */
export async function consumeMailedLink(
  tx: Database,
  purpose: MailedPurpose,
  token: unknown,
): Promise<{ user: User; email: string }> {
  const link = await findLink(tx, purpose, token);
  if (!link) throw new Forbidden(INVALID_LINK);
  const user = await lockUser(tx, link.userId!);
  await consumeLink(tx, purpose, token);
  return { user, email: link.email! };
}

/** Call this when the password or the address changes, and when the account is archived. */
export async function dropLinksOf(tx: Database, userId: number): Promise<void> {
  await tx.delete(links).where(eq(links.userId, userId));
}
