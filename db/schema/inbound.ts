import { index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { bytes, createdAt, id } from "./columns";
import { comments } from "./comments";
import { projects } from "./projects";
import { tickets } from "./tickets";
import { posts } from "./topics";
import { users } from "./users";

export type InboundChannel = "pipe" | "resend" | "imap";

/** The key that signs a person's reply addresses, private addresses and unsubscribe links. */
export const mailKeys = pgTable("mail_keys", {
  id: id(),
  userId: integer()
    .notNull()
    .unique()
    .references(() => users.id, { onDelete: "cascade" }),
  key: text().notNull(),
});

/** Every message that came in, and what became of it. */
export const incomingMails = pgTable(
  "incoming_mails",
  {
    id: id(),
    ticketId: integer().references(() => tickets.id, { onDelete: "set null" }),
    commentId: integer().references(() => comments.id, { onDelete: "set null" }),
    postId: integer().references(() => posts.id, { onDelete: "set null" }),
    createdAt: createdAt(),
    way: text().$type<InboundChannel>().notNull(),
    sender: text().notNull(),
    /** Why it was refused. Null when it became a comment, a post or a ticket. */
    refusal: text(),
    /** Set when the message is accepted, so that a second delivery is recognized as a duplicate. */
    fingerprint: text().unique(),
    /** An erasure or a purge clears `subject` and `original`. */
    subject: text(),
    original: bytes(),
  },
  (mail) => [
    index().on(mail.ticketId),
    index().on(mail.commentId),
    index().on(mail.postId),
    index().on(mail.createdAt),
  ],
);

/** The text that was left out when a mail became a comment, such as the quoted notification. */
export const cutTexts = pgTable(
  "cut_texts",
  {
    commentId: integer()
      .primaryKey()
      .references(() => comments.id, { onDelete: "cascade" }),
    /** The ticket's project at the time. The text names it, so a move does not widen its readers. */
    projectId: integer().references(() => projects.id, { onDelete: "set null" }),
    text: text().notNull(),
  },
  (cut) => [index().on(cut.projectId)],
);

/** The same for a mail that became a post. A topic never leaves its project. */
export const postCutTexts = pgTable("post_cut_texts", {
  postId: integer()
    .primaryKey()
    .references(() => posts.id, { onDelete: "cascade" }),
  text: text().notNull(),
});
