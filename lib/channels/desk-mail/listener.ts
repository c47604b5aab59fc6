import { and, eq, isNull, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import {
  comments,
  contactMails,
  contacts,
  journalEntries,
  projects,
  tickets,
  users,
} from "@/db/schema";
import type { Listener, WrittenEntry } from "@/lib/core/journal";
import { commentIsPublic, contactTakesPart } from "@/lib/core/permissions";
import { mayPassOn } from "./passing-on";
import { queueContactMail } from "./queue";

/**
 * Mails each new public comment, and each ticket that is opened for someone, to the ticket's contacts.
 * A note that is made public counts as new. Nothing else that happens to a ticket is mailed to them.
 */
export const mailContacts: Listener = async (tx, entries, author) => {
  if (author.housekeeping || author.undo || author.via === "import") return;
  const idsOf = (test: (entry: WrittenEntry) => boolean): number[] =>
    entries.filter(test).map(({ subjectId }) => subjectId);

  const ticketIds = author.contactId ? [] : idsOf(opensForSomeone);
  if (ticketIds.length > 0) await mailOpenings(tx, ticketIds);
  const commentIds = idsOf(addsToConversation);
  if (commentIds.length > 0) await mailComments(tx, commentIds);
};

// So a comment on a ticket without contacts costs no query.
mailContacts.only = sql`case ${journalEntries.subjectType}
  when 'comment' then exists (select from ${comments} join ${contacts} on ${contacts.ticketId} = ${comments.ticketId}
    where ${comments.id} = ${journalEntries.subjectId})
  else ${journalEntries.subjectType} = 'ticket' end`;

function opensForSomeone({ subjectType, action, lines }: WrittenEntry): boolean {
  const hasRequester = lines.some((line) => line.property === "requester" && line.new);
  return subjectType === "ticket" && action === "create" && hasRequester;
}

function addsToConversation({ subjectType, action, lines }: WrittenEntry): boolean {
  if (subjectType !== "comment") return false;
  const kind = lines.find(({ property }) => property === "internal");
  if (action === "create") return kind?.new !== true;
  return action === "update" && kind !== undefined && kind.new !== true;
}

const email = sql<string>`${contacts.email}`;
const isReachable = sql`${contactTakesPart} and exists (select from ${projects}
  where ${projects.id} = ${tickets.projectId} and ${projects.publicAddress} is not null)`;
/** A contact may also have an account, and write with it. */
const isNotWriter = sql`${users.email} is distinct from ${contacts.email}`;

async function mailOpenings(tx: Database, ticketIds: number[]): Promise<void> {
  const due = await tx
    .select({ contactId: contacts.id, email })
    .from(tickets)
    .innerJoin(contacts, eq(contacts.ticketId, tickets.id))
    .leftJoin(users, eq(users.id, tickets.authorId))
    .where(and(isAmong(tickets.id, ticketIds), isReachable, isNotWriter))
    .orderBy(contacts.id);
  for (const { contactId, email: address } of due) {
    const [mail] = await tx.insert(contactMails).values({ contactId, kind: "opening" }).returning();
    await queueContactMail(tx, mail!.id, address);
  }
}

async function mailComments(tx: Database, commentIds: number[]): Promise<void> {
  const due = await tx
    .select({
      contactId: contacts.id,
      email,
      commentId: comments.id,
      writerId: comments.contactId,
      projectId: tickets.projectId,
    })
    .from(comments)
    .innerJoin(tickets, eq(tickets.id, comments.ticketId))
    .innerJoin(contacts, eq(contacts.ticketId, tickets.id))
    .leftJoin(users, eq(users.id, comments.authorId))
    .where(and(isAmong(comments.id, commentIds), commentIsPublic, isReachable, isNotWriter))
    .orderBy(comments.id, contacts.id);

  for (const { commentId, writerId, ...to } of due) {
    if (writerId === to.contactId) continue;
    // A comment that is made public again is queued only if it has not gone out, and is not about to.
    const [mail] = await tx
      .insert(contactMails)
      .values({ contactId: to.contactId, commentId, kind: "comment" })
      .onConflictDoUpdate({
        target: [contactMails.commentId, contactMails.contactId],
        set: { kind: "comment" },
        setWhere: and(isNull(contactMails.sentAt), isNull(contactMails.mailId)),
      })
      .returning();
    if (mail && (writerId === null || (await mayPassOn(tx, to))))
      await queueContactMail(tx, mail.id, to.email);
  }
}
