import type { PgColumn } from "drizzle-orm/pg-core";
import { comments, posts, tickets } from "@/db/schema";

/** A kind of text that can mention a ticket. */
export interface Source {
  table: typeof tickets | typeof comments | typeof posts;
  text: PgColumn;
  /** The journal's name for `text`. */
  property: string;
  /** The column of `ticket_mentions` that holds the record's id. */
  key: "descriptionId" | "commentId" | "postId";
  /** The ticket on which the text stands. It does not mention that one. */
  ownTicketId?: PgColumn;
  /** Set in an outsider's record. Their "#12" is an order's number, or a guess, and mentions nothing. */
  contactId?: PgColumn;
}

/** Keyed by journal type. */
export const SOURCES = {
  ticket: {
    table: tickets,
    text: tickets.description,
    property: "description",
    key: "descriptionId",
    ownTicketId: tickets.id,
    contactId: tickets.contactId,
  },
  comment: {
    table: comments,
    text: comments.text,
    property: "text",
    key: "commentId",
    ownTicketId: comments.ticketId,
    contactId: comments.contactId,
  },
  post: { table: posts, text: posts.text, property: "text", key: "postId" },
} satisfies Record<string, Source>;
