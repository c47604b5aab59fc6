import { and, eq, isNotNull, lt, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import {
  type BounceKind,
  type BounceSource,
  bounces,
  contacts,
  invitations,
  links,
  mails,
  users,
} from "@/db/schema";
import { addressInput } from "@/lib/accounts/users/input";
import { redact } from "@/lib/platform/log/redact";
import { cleanLine, excerpt } from "@/lib/platform/text/clean";

export interface Undelivered {
  address: string;
  kind: BounceKind;
  status?: string;
  detail?: string;
  /** When it happened, if the source can be trusted to say. By default it is now. */
  at?: Date;
}

/** Stores a report in place of an older one of its kind. A repeated report changes nothing. */
export async function recordBounce(
  database: Database,
  source: BounceSource,
  { address: given, kind, status, detail = "", at }: Undelivered,
): Promise<void> {
  const address = addressInput.safeParse({ email: given }).data?.email;
  if (!address) return;
  const latest = {
    userId: sql`(select ${users.id} from ${users} where ${users.email} = ${address})`,
    status: status ?? null,
    // A server may echo the link or the reply address that it objects to.
    detail: excerpt(cleanLine(redact(detail)), 300) || null,
    reportedAt: at ?? sql`now()`,
  };
  await database
    .insert(bounces)
    .values({ address, kind, source, ...latest })
    .onConflictDoUpdate({
      target: [bounces.address, bounces.kind, bounces.source],
      set: latest,
      setWhere: lt(bounces.reportedAt, sql`excluded.reported_at`),
    });
}

/** Whether Ticketee has a reason to write to an address. It bounds what forged reports can store. */
export async function isKnownAddress(database: Database, given: string): Promise<boolean> {
  const address = addressInput.safeParse({ email: given }).data?.email;
  if (!address) return false;
  const found = await database.execute(sql`
    select from ${users} where ${users.email} = ${address}
    union all select from ${invitations} where ${invitations.email} = ${address}
    union all select from ${contacts} where ${contacts.email} = ${address}
    union all select from ${links} where ${links.email} = ${address} limit 1`);
  return found.length > 0;
}

/** A mail that the provider has just refused for good is a bounce too, for its recipient's page. */
export async function recordIfRefused(mailId: number): Promise<void> {
  const [mail] = await db()
    .select({ address: mails.recipient, detail: mails.lastError, at: mails.refusedAt })
    .from(mails)
    .where(and(eq(mails.id, mailId), isNotNull(mails.refusedAt)));
  if (!mail) return;
  const detail = mail.detail ?? "";
  await recordBounce(db(), "sending", {
    address: mail.address,
    kind: "bounce",
    status: statusIn(detail),
    detail,
    at: mail.at!,
  });
}

/** Finds an enhanced status code such as 5.1.1, and not a part of an IP address. */
export function statusIn(text: string): string | undefined {
  return /(?<![\d.])[45]\.\d\.\d{1,3}(?!\.?\d)/.exec(text)?.[0];
}
