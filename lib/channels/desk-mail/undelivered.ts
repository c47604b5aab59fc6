import { and, desc, eq, gt, gte, isNotNull, isNull, ne, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { bounces, comments, contactMails, contacts, mails, tickets } from "@/db/schema";
import { explainBounce } from "@/lib/channels/mail/bounces/explain";
import { statusIn } from "@/lib/channels/mail/bounces/record";
import {
  type Actor,
  commentIsPublic,
  contactTakesPart,
  seesInternal,
  ticketVisibleTo,
} from "@/lib/core/permissions";

/** A reason to doubt that a contact has had a mail. It is in our own words, never a server's. */
export interface Undelivered {
  name: string;
  email: string;
  problem: string;
  at: Date;
  /** Set if the mail is known to be that of this comment. */
  commentId?: number;
}

const MAX_SHOWN = 5;

/** The latest problems with a ticket's mail to its contacts, newest first. Only the team gets any. */
export async function undeliveredOn(actor: Actor, ticketId: number): Promise<Undelivered[]> {
  const [unsent, bounced] = await Promise.all([
    unsentOn(actor, ticketId),
    bouncedOn(actor, ticketId),
  ]);
  return [...unsent, ...bounced].sort((a, b) => +b.at - +a.at).slice(0, MAX_SHOWN);
}

const person = { name: contacts.name, email: sql<string>`${contacts.email}` };

function contactsFor(actor: Actor, ticketId: number): ReturnType<typeof and> {
  return and(
    eq(tickets.id, ticketId),
    ticketVisibleTo(actor),
    seesInternal(actor),
    contactTakesPart,
  );
}

/** Mail that the provider has refused or not yet taken, or that has left the queue without going out. */
async function unsentOn(actor: Actor, ticketId: number): Promise<Undelivered[]> {
  const { commentId, createdAt } = contactMails;
  const { attempts, refusedAt, lastError } = mails;
  const writerId = comments.contactId;
  const rows = await db()
    .select({ ...person, commentId, at: createdAt, attempts, refusedAt, lastError, writerId })
    .from(tickets)
    .innerJoin(contacts, eq(contacts.ticketId, tickets.id))
    .innerJoin(contactMails, eq(contactMails.contactId, contacts.id))
    .leftJoin(mails, eq(mails.id, contactMails.mailId))
    .leftJoin(comments, eq(comments.id, commentId))
    .where(
      and(
        contactsFor(actor, ticketId),
        ne(contactMails.kind, "received"),
        isNull(contactMails.sentAt),
        or(isNull(commentId), commentIsPublic),
        or(isNull(mails.id), gt(attempts, 0), isNotNull(refusedAt)),
      ),
    )
    .orderBy(desc(contactMails.id))
    .limit(MAX_SHOWN);

  return rows.map((row) => ({
    name: row.name,
    email: row.email,
    at: row.at,
    commentId: row.commentId ?? undefined,
    problem: whyUnsent(row),
  }));
}

function whyUnsent(mail: {
  attempts: number | null;
  refusedAt: Date | null;
  lastError: string | null;
  writerId: number | null;
}): string {
  const status = statusIn(mail.lastError ?? "") ?? null;
  if (mail.refusedAt) return explainBounce({ kind: "failed", status });
  if (mail.attempts) return "A mail is delayed, and will be tried again";
  return mail.writerId
    ? "An answer from outside the team was not passed on"
    : "A mail was not sent";
}

/** A report names only an address, so it counts for each ticket that had mailed it by then. */
async function bouncedOn(actor: Actor, ticketId: number): Promise<Undelivered[]> {
  const firstMailed = sql`(select min(${contactMails.createdAt}) from ${contactMails}
    where ${contactMails.contactId} = ${contacts.id} and ${contactMails.sentAt} is not null)`;
  const rows = await db()
    .select({ ...person, at: bounces.reportedAt, kind: bounces.kind, status: bounces.status })
    .from(tickets)
    .innerJoin(contacts, eq(contacts.ticketId, tickets.id))
    .innerJoin(bounces, eq(bounces.address, contacts.email))
    .where(
      and(
        contactsFor(actor, ticketId),
        ne(bounces.source, "sending"),
        gte(bounces.reportedAt, firstMailed),
      ),
    );
  return rows.map(({ kind, status, ...row }) => ({
    ...row,
    problem: explainBounce({ kind, status }),
  }));
}
