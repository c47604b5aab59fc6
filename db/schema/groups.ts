import { sql } from "drizzle-orm";
import { index, integer, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import { id, timestamps } from "./columns";
import { users } from "./users";

export const groups = pgTable(
  "groups",
  { id: id(), name: text().notNull(), ...timestamps() },
  (group) => [uniqueIndex("groups_name_unique").on(sql`lower(${group.name})`)],
);

export const groupMembers = pgTable(
  "group_members",
  {
    groupId: integer()
      .notNull()
      .references(() => groups.id),
    userId: integer()
      .notNull()
      .references(() => users.id),
  },
  (member) => [primaryKey({ columns: [member.groupId, member.userId] }), index().on(member.userId)],
);
