import { index, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { createdAt } from "./columns";

/** Requests that were carried out, so that sending one again makes no second record. */
export const submissions = pgTable(
  "submissions",
  {
    fingerprint: text().primaryKey(),
    outcome: jsonb().$type<{ result?: unknown }>(),
    createdAt: createdAt(),
  },
  (submission) => [index().on(submission.createdAt)],
);
