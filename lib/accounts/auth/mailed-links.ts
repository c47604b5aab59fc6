import { eq } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type User, links, users } from "@/db/schema";
import { Forbidden } from "@/lib/platform/errors";
import { queueMail } from "@/lib/platform/mail/queue";
import { settings } from "@/lib/platform/settings";
import { lockUser } from "@/lib/accounts/users/records";
import { DEAD_LINK, HOURS_VALID, findLink, issueLink, spendLink } from "./links";

const PAGES = {
  confirmation: "/users/confirmation",
  reset: "/users/password/edit",
  "new address": "/account/address",
};

export type MailedPurpose = keyof typeof PAGES;

/** Earlier links go on working, so a stranger who asks for another cannot spoil them. */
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

/** For the page that a link opens: whose it is, and the address that it went to. */
export async function readMailedLink(
  purpose: MailedPurpose,
  token: unknown,
): Promise<{ user: User; email: string } | undefined> {
  const link = await findLink(db(), purpose, token);
  if (!link) return undefined;
  const [user] = await db().select().from(users).where(eq(users.id, link.userId!));
  return { user: user!, email: link.email! };
}

/** Locks the account first: whatever drops its links holds that lock too. */
export async function spendMailedLink(
  tx: Database,
  purpose: MailedPurpose,
  token: unknown,
): Promise<{ user: User; email: string }> {
  const link = await findLink(tx, purpose, token);
  if (!link) throw new Forbidden(DEAD_LINK);
  const user = await lockUser(tx, link.userId!);
  await spendLink(tx, purpose, token);
  return { user, email: link.email! };
}

/** Call when the password or the address changes, and when the account is archived. */
export async function dropLinksOf(tx: Database, userId: number): Promise<void> {
  await tx.delete(links).where(eq(links.userId, userId));
}
