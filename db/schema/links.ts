import { index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { createdAt, moment } from "./columns";
import { users } from "./users";

export type LinkPurpose = "setup" | "confirmation" | "reset" | "new address";

/** One-time links. Only the hash of a link's token is kept. */
export const links = pgTable(
  "links",
  {
    tokenHash: text().primaryKey(),
    purpose: text().$type<LinkPurpose>().notNull(),
    userId: integer().references(() => users.id),
    /** The address that the link was sent to. Opening the link verifies that address. */
    email: text(),
    createdAt: createdAt(),
    expiresAt: moment().notNull(),
  },
  (link) => [index().on(link.userId)],
);
