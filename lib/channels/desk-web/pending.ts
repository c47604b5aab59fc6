import { type SQL, and, eq, gt } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type PendingRequest, contacts, pendingRequests, tickets } from "@/db/schema";
import { hashToken } from "@/lib/accounts/auth/tokens";
import { contactTakesPart } from "@/lib/core/permissions";
import { withoutMarkup } from "@/lib/platform/markdown/plain";
import { excerpt } from "@/lib/platform/text/clean";
import { linkTokenOf } from "@/lib/tracker/contacts/tokens";
import { findOpenDesk } from "@/lib/tracker/desks/stored";

export const HOURS_TO_CONFIRM = 48;

interface DescribedPending {
  deskName: string;
  /** What confirming would send. The mail has none of it, so the page must show it. */
  waiting?: { title: string; start: string };
  /** Whether it is confirmed, and confirming again leads to its conversation. */
  hasLink: boolean;
}

/** Reads what a mailed link stands for, without using it up. */
export async function describePending(token: unknown): Promise<DescribedPending | undefined> {
  const [pending] = await db().select().from(pendingRequests).where(isPending(token));
  const desk = pending && (await findOpenDesk(db(), { projectId: pending.deskId }));
  if (!desk) return undefined;
  const { content } = pending;
  return {
    deskName: desk.name,
    ...(content && {
      waiting: {
        title: content.title,
        start: excerpt(withoutMarkup(content.description.slice(0, 3000)), 300),
      },
    }),
    hasLink: (await linkAfterConfirming(db(), pending)) !== undefined,
  };
}

/** The link's token that confirming gave, unless the team has ended or renewed it since. */
export async function linkAfterConfirming(
  database: Database,
  { contactId, linkHash }: PendingRequest,
): Promise<string | undefined> {
  const link = contactId === null ? undefined : await presentLink(database, contactId);
  return link && hashToken(link) === linkHash ? link : undefined;
}

export async function presentLink(
  database: Database,
  contactId: number,
): Promise<string | undefined> {
  const [row] = await database
    .select({ contact: contacts })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .where(and(eq(contacts.id, contactId), contactTakesPart));
  return row && linkTokenOf(row.contact);
}

export function isPending(token: unknown): SQL {
  const { tokenHash, expiresAt } = pendingRequests;
  return and(eq(tokenHash, hashToken(token)), gt(expiresAt, new Date()))!;
}

export function nextExpiry(): Date {
  return new Date(Date.now() + HOURS_TO_CONFIRM * 3_600_000);
}
