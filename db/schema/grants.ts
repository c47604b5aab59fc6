import { type SQL, sql } from "drizzle-orm";
import { check, index, integer, pgTable, text, unique } from "drizzle-orm/pg-core";
import { createdAt, id, moment } from "./columns";
import { groups } from "./groups";
import { users } from "./users";

export type ThingType = "project" | "ticket";

/** (holder, action, thing, expiry). A project grant with no `thingId` covers every project. */
export const grants = pgTable(
  "grants",
  {
    id: id(),
    userId: integer().references(() => users.id),
    groupId: integer().references(() => groups.id),
    action: text().notNull(),
    thingType: text().$type<ThingType>().notNull(),
    thingId: integer(),
    expiresAt: moment(),
    createdAt: createdAt(),
  },
  (grant) => [
    unique("grants_unique")
      .on(grant.userId, grant.groupId, grant.thingType, grant.action, grant.thingId)
      .nullsNotDistinct(),
    index().on(grant.groupId),
    index().on(grant.thingType, grant.thingId),
    check("grants_one_holder", sql`num_nonnulls(${grant.userId}, ${grant.groupId}) = 1`),
    check(
      "grants_name_a_thing",
      sql`${grant.thingId} is not null or ${grant.thingType} = 'project'`,
    ),
  ],
);

/**
 * Marks a grant that nobody gave: `view` on a ticket whose requester has the holder's address. Only
 * the rules read these rows. A list of them would tell the team which addresses have an account.
 */
export const isRequestGrant: SQL = sql`${grants.thingType} = 'request'`;

export type Grant = typeof grants.$inferSelect;
