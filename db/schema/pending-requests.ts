import { index, integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { createdAt, id, moment } from "./columns";
import { desks } from "./desks";

/** What a visitor put in one field. The words outlast a change to the field. */
export interface FormAnswer {
  fieldId: number;
  label: string;
  /** As it would be stored, so options are ids. Null if the field was left empty. */
  value: string | number | boolean | number[] | null;
  words: string;
}

/** What a visitor sent, apart from their address. */
export interface FormContent {
  name: string;
  title: string;
  description: string;
  answers: FormAnswer[];
}

/**
 * A help desk's form that waits for its sender to confirm their address. Confirming empties `email`
 * and `content`. The row stays until it expires, so that confirming again makes no second ticket.
 */
export const pendingRequests = pgTable(
  "pending_requests",
  {
    id: id(),
    deskId: integer()
      .notNull()
      .references(() => desks.id, { onDelete: "cascade" }),
    createdAt: createdAt(),
    expiresAt: moment().notNull(),
    /** The requester that confirming made. Null before that, and if the request was held. */
    contactId: integer(),
    /** The hash of their link's token then. A link that the team has renewed is not given out. */
    linkHash: text(),
    tokenHash: text().notNull().unique(),
    email: text(),
    content: jsonb().$type<FormContent>(),
  },
  (pending) => [index().on(pending.deskId), index().on(pending.email)],
);

export type PendingRequest = typeof pendingRequests.$inferSelect;
