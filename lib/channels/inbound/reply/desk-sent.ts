import { and, desc, eq, isNotNull, sql } from "drizzle-orm";
import { db } from "@/db/client";
import {
  type Contact,
  comments,
  contactMails,
  journalEntries,
  journalLines,
  tickets,
} from "@/db/schema";
import { formsSentTo } from "@/lib/channels/desk-mail/forms";
import { ERASED } from "@/lib/core/journal";
import { commentIsPublic } from "@/lib/core/permissions";
import { toId } from "@/lib/platform/input/ids";
import { type Sent, phrasesOf } from "./sent";

const MAX_CANDIDATES = 30;

interface Mailed {
  id: number;
  commentId: number | null;
  /** Null if it is no longer public, or has been edited since it was mailed. */
  text: string | null;
}

/**
 * `findQuotedNotification` for a contact. It reads only what was mailed to them and is still public,
 * so it never compares with an internal note.
 */
export async function findQuotedDeskMail(
  contact: Pick<Contact, "id" | "ticketId">,
  inReplyTo: string | undefined,
  history: string,
): Promise<Sent> {
  const mailed = await mailedTo(contact);
  const named = mailed.filter(({ id }) => id === toId(/^<(\d+)\./.exec(inReplyTo ?? "")?.[1]));
  const candidates = named.length > 0 ? named : mailed;
  if (candidates.some(({ text }) => text === null || text.includes(ERASED))) return "withdrawn";

  const quoted = phrasesOf(history);
  const [best] = candidates
    .map((mail) => {
      const phrases = [...phrasesOf(mail.text!)];
      const shared = phrases.filter((phrase) => quoted.has(phrase)).length;
      return { mail, shared, isLikely: named.length > 0 || shared > phrases.length / 2 };
    })
    .filter(({ isLikely }) => isLikely)
    .sort((a, b) => b.shared - a.shared);
  if (!best) return [];
  return (await formsSentTo(contact.id, best.mail.commentId ?? undefined)) ?? "withdrawn";
}

function mailedTo({
  id: contactId,
  ticketId,
}: Pick<Contact, "id" | "ticketId">): Promise<Mailed[]> {
  const { id, kind, commentId, sentAt } = contactMails;
  const { subjectType, subjectId } = journalEntries;
  const isEdited = sql`exists (select from ${journalEntries}
    join ${journalLines} on ${journalLines.entryId} = ${journalEntries.id}
    where ${subjectType} = (case when ${kind} = 'opening' then 'ticket' else 'comment' end)
      and ${subjectId} = coalesce(${commentId}, ${tickets.id})
      and ${journalEntries.createdAt} > ${sentAt} and ${journalLines.property} in ('text', 'description'))`;
  const text = sql<string | null>`case
    when ${kind} = 'acknowledgement' then ''
    when ${isEdited} then null
    when ${kind} = 'opening' then ${tickets.description}
    when ${commentIsPublic} then ${comments.text} end`;
  return db()
    .select({ id, commentId, text })
    .from(contactMails)
    .innerJoin(tickets, eq(tickets.id, ticketId))
    .leftJoin(comments, eq(comments.id, commentId))
    .where(and(eq(contactMails.contactId, contactId), isNotNull(sentAt)))
    .orderBy(desc(id))
    .limit(MAX_CANDIDATES);
}
