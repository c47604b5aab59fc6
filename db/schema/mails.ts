import { integer, json, pgTable, text } from "drizzle-orm/pg-core";
import { createdAt, id, moment } from "./columns";
import { users } from "./users";

/** Mail that waits to go out, or was refused. A row is deleted as soon as it has been sent. */
export const mails = pgTable("mails", {
  id: id(),
  recipient: text().notNull(),
  userId: integer().references(() => users.id),
  letter: text().notNull(),
  /** `props` and `message` may hold a link's token, so a refusal empties both. */
  props: json(),
  /** Rendered on the first attempt, and sent unchanged on every later one. */
  message: json(),
  attempts: integer().notNull().default(0),
  lastError: text(),
  refusedAt: moment(),
  createdAt: createdAt(),
});

export type Mail = typeof mails.$inferSelect;
