import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { moment } from "./columns";

/** Attempts in the current window, by a hash of what is being counted. */
export const throttles = pgTable("throttles", {
  key: text().primaryKey(),
  count: integer().notNull(),
  expiresAt: moment().notNull(),
});
