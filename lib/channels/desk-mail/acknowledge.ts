import { and, eq, gt, inArray, notExists, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { bounces, contactMails, contacts, tickets } from "@/db/schema";
import type { Limit } from "@/lib/accounts/auth/throttle";
import { isWithinLimits } from "@/lib/channels/inbound/rate-limit";
import { contactTakesPart } from "@/lib/core/permissions";
import { isBlocked } from "@/lib/tracker/blocked-senders/rule";
import { isOwnAddress, withoutTag } from "@/lib/tracker/desks/own-addresses";
import { queueContactMail } from "./queue";

const CAPS = [
  { max: 3, minutes: 60 },
  { max: 10, minutes: 24 * 60 },
  // A robot that takes hours to answer stays below the others.
  { max: 40, minutes: 30 * 24 * 60 },
];
const BOUNCE_DAYS = 60;
// The senders that RFC 3834 says not to answer, and those that say so themselves.
const ROBOT =
  /(?:^|[-_.])(?:no|do[-_.]?not)[-_.]?reply(?![a-z])|^(?:mailer-daemon|postmaster|listserv|majordomo|bounces?)$|^(?:owner|bounces?)[-_.]|-(?:request|owner|bounces?)$/;

/**
 * Tells a requester the number of their new ticket, once. From may be forged, so the cap counts
 * across all tickets and projects. It also ends a loop with a robot that does not mark its mail.
 */
export async function acknowledge(tx: Database, contactId: number): Promise<void> {
  const earlier = tx
    .select({ id: contactMails.id })
    .from(contactMails)
    .where(and(eq(contactMails.contactId, contactId), eq(contactMails.kind, "acknowledgement")));
  const [contact] = await tx
    .select({ email: sql<string>`${contacts.email}`, projectId: tickets.projectId })
    .from(contacts)
    .innerJoin(tickets, eq(tickets.id, contacts.ticketId))
    .where(and(eq(contacts.id, contactId), contactTakesPart, notExists(earlier)));
  if (!contact || !(await mayWriteUnasked(tx, contact.email))) return;
  if (await isBlocked(tx, contact.projectId, contact.email)) return;
  if (!(await isWithinLimits(tx, limitsOf(contact.email)))) return;

  const [mail] = await tx
    .insert(contactMails)
    .values({ contactId, kind: "acknowledgement" })
    .returning({ id: contactMails.id });
  await queueContactMail(tx, mail!.id, contact.email);
}

/** Whether automatic mail may go to an address: it is not ours or a robot's, and has not bounced. */
export async function mayWriteUnasked(
  database: Database,
  address: string,
  deskId?: number,
): Promise<boolean> {
  if (ROBOT.test(withoutTag(address).replace(/@[^@]*$/, ""))) return false;
  if (await isOwnAddress(database, address, deskId)) return false;
  const bounced = and(
    eq(bounces.address, address.toLowerCase()),
    // A mail that merely failed says nothing about its address.
    inArray(bounces.kind, ["bounce", "complaint", "suppressed"]),
    gt(bounces.reportedAt, sql`now() - make_interval(days => ${BOUNCE_DAYS})`),
  );
  return (await database.$count(bounces, bounced)) === 0;
}

function limitsOf(address: string): Limit[] {
  const mailbox = withoutTag(address);
  return CAPS.map((cap) => ({ ...cap, subject: ["acknowledgements", cap.minutes, mailbox] }));
}
