import { sql } from "drizzle-orm";
import { boolean, integer, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import { id, timestamps } from "./columns";

export const states = pgTable(
  "states",
  {
    id: id(),
    name: text().notNull(),
    color: text().notNull(),
    position: integer().notNull(),
    closed: boolean().notNull().default(false),
    isDefault: boolean().notNull().default(false),
    ...timestamps(),
  },
  (state) => [
    uniqueIndex("states_name_unique").on(sql`lower(${state.name})`),
    uniqueIndex("states_one_default")
      .on(state.isDefault)
      .where(sql`${state.isDefault}`),
  ],
);

export type State = typeof states.$inferSelect;
