import { eq } from "drizzle-orm";
import type { Email } from "postal-mime";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { TOKEN } from "@/lib/accounts/mail-keys/format";
import { signerFor } from "@/lib/accounts/mail-keys/tokens";
import type { Actor } from "@/lib/core/permissions";
import { settings } from "@/lib/platform/settings";
import { getProject } from "@/lib/tracker/projects/queries";

// The headers that the receiving server adds come first, because they name the recipient of this
// delivery, even of a blind copy.
const RECIPIENT_HEADERS = [
  ...["delivered-to", "x-original-to", "envelope-to", "x-envelope-to"],
  ...["to", "cc", "bcc", "resent-to", "received"],
];
const TOKEN_IN_ADDRESS = new RegExp(`\\+(${TOKEN.source})"?@`, "gi");
const MAX_TOKENS = 10;

/**
 * Adds a token to the inbox's address: `t@example.com` becomes `t+<token>@example.com`. Returns
 * undefined if incoming mail is not set up.
 */
export function inboxAddressFor(token: string): string | undefined {
  return settings().MAIL_INBOX?.replace("@", `+${token}@`);
}

/**
 * The address at which the actor can create tickets in a project by mail, and the address that they
 * must send from. Returns undefined if they cannot create tickets by mail.
 */
export async function privateAddress(
  actor: Actor & { id: number },
  projectId: number,
): Promise<{ address: string; from: string } | undefined> {
  if (!settings().MAIL_INBOX) return undefined;
  const { rights } = await getProject(actor, projectId);
  const [user] = await db().select().from(users).where(eq(users.id, actor.id));
  if (!user?.email || !rights.has("create tickets")) return undefined;
  const sign = await signerFor(db(), user);
  return { address: inboxAddressFor(sign("new ticket", projectId))!, from: user.email };
}

/**
 * Finds the tokens in a message's recipient addresses, without verifying them. The rest of each
 * address is ignored, because forwarding changes it.
 */
export function recipientTokens({ headers }: Email, envelope: string[]): string[] {
  const headerValues = RECIPIENT_HEADERS.flatMap((name) =>
    headers.flatMap(({ key, value }) => (key === name ? value : [])),
  );
  const found = [...envelope, ...headerValues].join(" ").toLowerCase().matchAll(TOKEN_IN_ADDRESS);
  return [...new Set([...found].map(([, token]) => token!))].slice(0, MAX_TOKENS);
}
