import { type SQL, and, eq, inArray, isNotNull, or, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { comments, contactMails, contacts } from "@/db/schema";
import { commentIsPublic } from "@/lib/core/permissions";

/**
 * Whether an address has a comment, or else the ticket's opening, from the help desk, or wrote that
 * comment as a contact. An account with that address then needs no notification by mail.
 */
export async function knowsAsContact(
  email: string,
  ticketId: number,
  commentId: number | undefined,
): Promise<boolean> {
  const mailed = (about: SQL): SQL => sql`exists (select from ${contactMails}
    where ${and(eq(contactMails.contactId, contacts.id), about)}
    and ${or(isNotNull(contactMails.sentAt), isNotNull(contactMails.mailId))})`;
  const wrote = (id: number): SQL => sql`exists (select from ${comments}
    where ${and(eq(comments.id, id), eq(comments.contactId, contacts.id), commentIsPublic)})`;

  const knows = commentId
    ? or(mailed(eq(contactMails.commentId, commentId)), wrote(commentId))
    : mailed(inArray(contactMails.kind, ["acknowledgement", "opening"]));
  const theirs = and(eq(contacts.ticketId, ticketId), eq(contacts.email, email));
  return (await db().$count(contacts, and(theirs, knows))) > 0;
}
