import { sql } from "drizzle-orm";
import { index, integer, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import { createdAt, id, moment } from "./columns";
import { comments } from "./comments";
import { contacts } from "./contacts";
import { mails } from "./mails";

/** "opening" tells someone of a ticket that was opened for them. "received" is a mail of their own. */
export type ContactMailKind = "acknowledgement" | "opening" | "comment" | "received";

/** The thread of mail between a help desk and one contact. It holds no text. */
export const contactMails = pgTable(
  "contact_mails",
  {
    id: id(),
    contactId: integer()
      .notNull()
      .references(() => contacts.id, { onDelete: "cascade" }),
    commentId: integer().references(() => comments.id, { onDelete: "cascade" }),
    /** Its place in the queue, while it waits or after it was refused. */
    mailId: integer().references(() => mails.id, { onDelete: "set null" }),
    createdAt: createdAt(),
    /** When the provider took it. */
    sentAt: moment(),
    kind: text().$type<ContactMailKind>().notNull(),
    /** The Message-ID of a received mail. The sender chose it, so it may hold their address. */
    messageId: text(),
  },
  (mail) => [
    index().on(mail.contactId, mail.id),
    uniqueIndex("contact_mails_once").on(mail.commentId, mail.contactId),
    index("contact_mails_queued")
      .on(mail.mailId)
      .where(sql`${mail.mailId} is not null`),
  ],
);

export type ContactMail = typeof contactMails.$inferSelect;
