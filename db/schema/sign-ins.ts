import { index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { createdAt, id, moment } from "./columns";
import { users } from "./users";

/** One row per signed-in browser. Deleting it signs that browser out, on every node. */
export const signIns = pgTable(
  "sign_ins",
  {
    id: id(),
    keyHash: text().notNull().unique(),
    userId: integer()
      .notNull()
      .references(() => users.id),
    method: text().notNull(),
    address: text(),
    userAgent: text(),
    createdAt: createdAt(),
    expiresAt: moment().notNull(),
  },
  (signIn) => [index().on(signIn.userId)],
);
