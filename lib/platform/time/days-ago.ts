import { type SQL, sql } from "drizzle-orm";

/** The moment this many days ago, by the database's clock, which all nodes share. */
export function daysAgo(days: number): SQL {
  return sql`now() - make_interval(days => ${days})`;
}
