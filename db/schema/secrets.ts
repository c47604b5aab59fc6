import { pgTable, text } from "drizzle-orm/pg-core";

/** Generated once and kept here, so that every node of an installation uses the same ones. */
export const secrets = pgTable("secrets", {
  name: text().primaryKey(),
  value: text().notNull(),
});
