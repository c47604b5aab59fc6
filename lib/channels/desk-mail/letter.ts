import { eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { contactMails } from "@/db/schema";
import { DeskMail, deskMailText } from "@/emails/desk-mail";
import type { Letter } from "@/lib/platform/mail/letters";
import { type ContactLetterProps, loadContactMail } from "./load";

const AUTOMATIC_REPLY = { "Auto-Submitted": "auto-replied", "X-Auto-Response-Suppress": "All" };

/** Every mail of a ticket to one of its contacts. */
export const contactLetter: Letter<ContactLetterProps, { contactMailId: number }> = {
  load: loadContactMail,
  retryable: true,
  toOutsider: true,
  template: DeskMail,
  text: deskMailText,
  subject: ({ subject }) => subject,
  senderName: ({ deskName }) => deskName,
  isPersonal: ({ kind }) => kind !== "acknowledgement",
  envelope: ({ kind, thread, replyTo, attachments }) => ({
    replyTo,
    messageId: thread?.messageId,
    headers: { ...thread?.headers, ...(kind === "acknowledgement" && AUTOMATIC_REPLY) },
    attachments,
  }),

  async afterSending({ contactMailId }) {
    await db()
      .update(contactMails)
      .set({ sentAt: sql`now()` })
      .where(eq(contactMails.id, contactMailId));
  },
};
