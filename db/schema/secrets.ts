import { pgTable, text } from "drizzle-orm/pg-core";

/**
 * Secrets that are generated once and stored, so that every node of an installation uses the same.
 */
export const secrets = pgTable("secrets", {
  name: text().primaryKey(),
  value: text().notNull(),
});
