import { type SQL, sql } from "drizzle-orm";

/** By the database's clock, which is the one that all nodes share. */
export function daysAgo(days: number): SQL {
  return sql`now() - make_interval(days => ${days})`;
}
