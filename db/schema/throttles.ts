import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { moment } from "./columns";

/** The number of attempts in the current window, keyed by a hash of what is being limited. */
export const throttles = pgTable("throttles", {
  key: text().primaryKey(),
  count: integer().notNull(),
  expiresAt: moment().notNull(),
});
