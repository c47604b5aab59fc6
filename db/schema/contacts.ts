import { sql } from "drizzle-orm";
import { index, integer, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import { createdAt, id, moment } from "./columns";
import { tickets } from "./tickets";

/**
 * A person who takes part in one ticket by mail, without an account: its requester, or someone in
 * copy. Each ticket has its own rows, so a forged sender cannot rename anyone on another ticket.
 */
export const contacts = pgTable(
  "contacts",
  {
    id: id(),
    ticketId: integer()
      .notNull()
      .references(() => tickets.id, { onDelete: "cascade" }),
    createdAt: createdAt(),
    /** Set once they are removed. The row stays, as the author of their comments. */
    deletedAt: moment(),
    /** Everyone who sees the ticket may read this, so it never holds the address. */
    name: text().notNull(),
    /** The name as `foldName` gives it, for search. The journal keeps it in step. */
    nameKey: text().notNull().default(""),
    /** In lower case, and only for holders of `view internal`. Null once it is erased. */
    email: text(),
    /** Signs their reply address. */
    replyKey: text().notNull(),
    /** Signs their link to the conversation. Null while the team has ended the link. */
    linkKey: text(),
  },
  (contact) => [
    index().on(contact.ticketId),
    index().on(contact.email, contact.ticketId),
    index("contacts_name_words").using("gin", sql`string_to_array(${contact.nameKey}, ' ')`),
    uniqueIndex("contacts_once")
      .on(contact.ticketId, contact.email)
      .where(sql`${contact.deletedAt} is null`),
  ],
);

export type Contact = typeof contacts.$inferSelect;
