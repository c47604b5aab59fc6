import { boolean, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { createdAt, id, moment } from "./columns";
import { users } from "./users";

export const apiTokens = pgTable(
  "api_tokens",
  {
    id: id(),
    userId: integer()
      .notNull()
      .references(() => users.id),
    name: text().notNull(),
    tokenHash: text().notNull().unique(),
    readOnly: boolean().notNull().default(false),
    expiresAt: moment(),
    createdAt: createdAt(),
  },
  (token) => [index().on(token.userId)],
);

/** A separate table, so that using a token does not change a journalized record. */
export const apiTokenUses = pgTable("api_token_uses", {
  tokenId: integer()
    .primaryKey()
    .references(() => apiTokens.id, { onDelete: "cascade" }),
  usedAt: moment().notNull(),
});

/** Each user's request count in a one-hour window that starts with their first request. */
export const apiRequestCounts = pgTable("api_request_counts", {
  userId: integer()
    .primaryKey()
    .references(() => users.id, { onDelete: "cascade" }),
  count: integer().notNull(),
  resetsAt: moment().notNull(),
});

export type ApiToken = typeof apiTokens.$inferSelect;
