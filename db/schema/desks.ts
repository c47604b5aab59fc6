import { boolean, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, timestamps } from "./columns";
import { projects } from "./projects";
import { ticketTypes } from "./types";

/**
 * A project's help desk, under the project's id. It is on while the project has a `publicAddress`,
 * and keeps its settings while it is off.
 */
export const desks = pgTable("desks", {
  id: integer()
    .primaryKey()
    .references(() => projects.id, { onDelete: "cascade" }),
  /** All that people outside learn of the project: the sender of its mail, and the form's heading. */
  name: text().notNull(),
  hasForm: boolean().notNull().default(false),
  /** The type of the tickets that come in. The form asks for its fields. */
  typeId: integer().references(() => ticketTypes.id, { onDelete: "set null" }),
  /** How many tickets may come in within an hour. The rest is held for review. */
  senderCap: integer().notNull().default(10),
  projectCap: integer().notNull().default(100),
  /**
   * The words and aliases that it has given up. Mail may still be forwarded to them, so only a site
   * admin can give one to another desk.
   */
  givenUp: text().array().notNull().default([]),
  ...timestamps(),
});

/** An address, such as support@example.com, whose mail is forwarded to the inbox for this desk. */
export const deskAliases = pgTable(
  "desk_aliases",
  {
    id: id(),
    deskId: integer()
      .notNull()
      .references(() => desks.id, { onDelete: "cascade" }),
    address: text().notNull().unique(),
  },
  (alias) => [index().on(alias.deskId)],
);

export type Desk = typeof desks.$inferSelect;
