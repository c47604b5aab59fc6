import { and, eq, isNotNull, isNull } from "drizzle-orm";
import { contactMails } from "@/db/schema";
import { deskMailForms } from "@/emails/desk-mail";
import { readContactMail } from "./load";

/**
 * Rebuilds the words of a mail that a contact was sent: that of a comment, or else the acknowledgement
 * or the opening. Undefined if there was none, or if its comment has been withdrawn since.
 */
export async function formsSentTo(
  contactId: number,
  commentId: number | undefined,
): Promise<string[] | undefined> {
  const which = and(
    eq(contactMails.contactId, contactId),
    commentId ? eq(contactMails.commentId, commentId) : isNull(contactMails.commentId),
    isNotNull(contactMails.sentAt),
  )!;
  const mail = await readContactMail(which);
  return mail && deskMailForms(mail.props);
}
