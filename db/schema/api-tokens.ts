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

/** Apart from the token, so that using one is no change to a journalized record. */
export const apiTokenUses = pgTable("api_token_uses", {
  tokenId: integer()
    .primaryKey()
    .references(() => apiTokens.id, { onDelete: "cascade" }),
  usedAt: moment().notNull(),
});

/** Each user's requests in the hour that began with the first of them. */
export const apiRequestCounts = pgTable("api_request_counts", {
  userId: integer()
    .primaryKey()
    .references(() => users.id, { onDelete: "cascade" }),
  count: integer().notNull(),
  resetsAt: moment().notNull(),
});

export type ApiToken = typeof apiTokens.$inferSelect;
