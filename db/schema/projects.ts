import { boolean, integer, pgEnum, pgTable, text } from "drizzle-orm/pg-core";
import { id, moment, timestamps } from "./columns";

export const estimateUnit = pgEnum("estimate_unit", ["hours", "points"]);

export const projects = pgTable("projects", {
  id: id(),
  name: text().notNull(),
  description: text().notNull().default(""),
  /** The shortest description that a ticket here may have. */
  minDescription: integer().notNull().default(10),
  /** Whether those who may create tickets here may also edit and close their own. */
  authorsEdit: boolean().notNull().default(false),
  /** Whether pages ask for estimates. A ticket that has one shows it either way. */
  usesEstimates: boolean().notNull().default(false),
  estimateUnit: estimateUnit().notNull().default("hours"),
  /** Whether time can be logged. Turning it off keeps what has been logged. */
  tracksTime: boolean().notNull().default(false),
  /** The word in the help desk's address. Null while the desk is off. */
  publicAddress: text().unique(),
  deletedAt: moment(),
  ...timestamps(),
});

export type Project = typeof projects.$inferSelect;
