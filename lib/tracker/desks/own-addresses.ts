import { and, eq, isNotNull, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { deskAliases, projects } from "@/db/schema";
import { senderAddress } from "@/lib/platform/mail/sender";
import { settings } from "@/lib/platform/settings";

/**
 * Whether mail to an address would come back to Ticketee: the inbox, MAIL_FROM, a desk's alias, or
 * a public address's word at the inbox's domain, each with any +tag. A project admin may choose a
 * colleague's mailbox as a word, so given a desk, only its own word counts.
 */
export async function isOwnAddress(
  database: Database,
  given: string,
  deskId?: number,
): Promise<boolean> {
  const { MAIL_INBOX } = settings();
  const address = withoutTag(given);
  if (address === MAIL_INBOX || address === withoutTag(senderAddress())) return true;

  const [local, domain] = address.split("@");
  const word = MAIL_INBOX?.endsWith(`@${domain}`) ? local : null;
  const asWord = and(
    sql`${projects.publicAddress} = ${word}`,
    deskId ? eq(projects.id, deskId) : undefined,
  );
  const found = await database.execute(sql`
    select from ${deskAliases} where ${deskAliases.address} in (${address}, ${given.trim().toLowerCase()})
    union all select from ${projects} where ${asWord} limit 1`);
  return found.length > 0;
}

/** `isOwnAddress` for many addresses. It reads all desks once. */
export async function ownAddressTest(database: Database): Promise<(given: string) => boolean> {
  const { MAIL_INBOX } = settings();
  const aliases = await database.select({ address: deskAliases.address }).from(deskAliases);
  const words = await database
    .select({ word: projects.publicAddress })
    .from(projects)
    .where(isNotNull(projects.publicAddress));
  const own = new Set([
    MAIL_INBOX,
    withoutTag(senderAddress()),
    ...aliases.map(({ address }) => address),
    ...words.map(({ word }) => MAIL_INBOX?.replace(/^[^@]*/, word!)),
  ]);
  return (given) => own.has(withoutTag(given)) || own.has(given.trim().toLowerCase());
}

/** The mailbox behind an address: `Ada+shop@example.com` is `ada@example.com`. */
export function withoutTag(address: string): string {
  return address
    .trim()
    .toLowerCase()
    .replace(/\+[^@]*/, "");
}
