import { boolean, index, integer, jsonb, pgTable, text, unique } from "drizzle-orm/pg-core";
import { bytes, createdAt, id, moment } from "./columns";
import type { InboundChannel } from "./inbound";
import { projects } from "./projects";
import { tickets } from "./tickets";

export const HELD_REASONS = [
  "sender_cap",
  "project_cap",
  "answer_cap",
  "spam",
  "blocked",
  "no_sender",
  "own_address",
  "other_sender",
  "removed_sender",
  "deleted_ticket",
  "robot",
  "internal",
  "empty",
  "too_large",
  "invalid",
] as const;

export type HeldReason = (typeof HELD_REASONS)[number];
export type HeldStatus = "waiting" | "discarded" | "released";

/** A mail or a confirmed form that waits for a help desk's team to release or discard it. */
export const heldMails = pgTable(
  "held_mails",
  {
    id: id(),
    projectId: integer()
      .notNull()
      .references(() => projects.id, { onDelete: "cascade" }),
    /** The ticket that it answers, by a token that we sent. `projectId` follows that ticket. */
    ticketId: integer().references(() => tickets.id, { onDelete: "set null" }),
    /** Follows the ticket too, and outlasts its purge. */
    confidential: boolean().notNull().default(false),
    createdAt: createdAt(),
    status: text().$type<HeldStatus>().notNull().default("waiting"),
    /** When it was released or discarded. The row is deleted some time after that. */
    reviewedAt: moment(),
    /** Set if the project's admins were mailed when it came. */
    announced: boolean().notNull().default(false),
    reason: text().$type<HeldReason>().notNull(),
    way: text().$type<InboundChannel | "form">().notNull(),
    /** That of its row in `incoming_mails`. A form has none. */
    fingerprint: text(),
    /** The bytes that it takes up. */
    size: integer().notNull(),
    /** In lower case. Null if the mail has no usable address. A release empties this and all below. */
    senderEmail: text(),
    senderName: text().notNull(),
    subject: text().notNull(),
    /** The start of what the sender wrote, as plain text without tokens. */
    preview: text().notNull(),
    fileNames: text().array().notNull().default([]),
  },
  (mail) => [
    index().on(mail.projectId, mail.status, mail.id),
    index().on(mail.ticketId),
    index().on(mail.senderEmail),
    index().on(mail.reviewedAt),
  ],
);

/** What came in, in a table of its own so that no list or lock reads it. */
export const heldOriginals = pgTable("held_originals", {
  heldMailId: integer()
    .primaryKey()
    .references(() => heldMails.id, { onDelete: "cascade" }),
  raw: bytes(),
  /** The tokens that the mail was sent to, which only its envelope may have named. */
  tokens: text().array().notNull().default([]),
  form: jsonb().$type<{ description: string; fields?: Record<string, unknown> }>(),
});

export const blockedSenders = pgTable(
  "blocked_senders",
  {
    id: id(),
    projectId: integer()
      .notNull()
      .references(() => projects.id, { onDelete: "cascade" }),
    createdAt: createdAt(),
    /** In lower case: an address without its +tag, or "@" and a domain. */
    sender: text().notNull(),
  },
  (block) => [unique().on(block.projectId, block.sender)],
);

export type HeldMail = typeof heldMails.$inferSelect;
