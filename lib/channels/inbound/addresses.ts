import { eq } from "drizzle-orm";
import type { Email } from "postal-mime";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { TOKEN, signerFor } from "@/lib/accounts/mail-keys/tokens";
import type { Actor } from "@/lib/core/permissions";
import { getProject } from "@/lib/tracker/projects/queries";
import { settings } from "@/lib/platform/settings";

// Those that the receiving server adds come first: they name this very delivery, even a blind copy.
const RECIPIENT_HEADERS = [
  ...["delivered-to", "x-original-to", "envelope-to", "x-envelope-to"],
  ...["to", "cc", "bcc", "resent-to", "received"],
];
const IN_ADDRESS = new RegExp(`\\+(${TOKEN.source})"?@`, "gi");
const MOST_TOKENS = 10;

/** With the inbox `t@example.com`: `t+<token>@example.com`. Undefined while no mail comes in. */
export function addressFor(token: string): string | undefined {
  return settings().MAIL_INBOX?.replace("@", `+${token}@`);
}

/** Where the actor can write to open a ticket in a project, if they can. */
export async function privateAddress(
  actor: Actor & { id: number },
  projectId: number,
): Promise<{ address: string; from: string } | undefined> {
  if (!settings().MAIL_INBOX) return undefined;
  const { rights } = await getProject(actor, projectId);
  const [user] = await db().select().from(users).where(eq(users.id, actor.id));
  if (!user?.email || !rights.has("create tickets")) return undefined;
  const sign = await signerFor(db(), user);
  return { address: addressFor(sign("new ticket", projectId))!, from: user.email };
}

/** The tokens that a message was sent to. The rest of an address is ignored: forwarding changes it. */
export function tokensIn({ headers }: Email, envelope: string[]): string[] {
  const written = RECIPIENT_HEADERS.flatMap((name) =>
    headers.flatMap(({ key, value }) => (key === name ? value : [])),
  );
  const found = [...envelope, ...written].join(" ").toLowerCase().matchAll(IN_ADDRESS);
  return [...new Set([...found].map(([, token]) => token!))].slice(0, MOST_TOKENS);
}
