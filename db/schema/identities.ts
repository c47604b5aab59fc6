import { index, integer, pgTable, text, unique } from "drizzle-orm/pg-core";
import { createdAt, id } from "./columns";
import { users } from "./users";

export type ProviderId = "github" | "twitter" | "oidc";

/** An account at a sign-in provider, linked to one here. */
export const identities = pgTable(
  "identities",
  {
    id: id(),
    userId: integer()
      .notNull()
      .references(() => users.id),
    provider: text().$type<ProviderId>().notNull(),
    /**
     * The server that issued `subject`. Another server may issue the same subject to someone else.
     */
    issuer: text().notNull(),
    subject: text().notNull(),
    /** The person's name at the provider. */
    handle: text().notNull(),
    createdAt: createdAt(),
  },
  (identity) => [
    unique().on(identity.provider, identity.issuer, identity.subject),
    index().on(identity.userId),
  ],
);
