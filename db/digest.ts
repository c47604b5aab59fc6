import { type AnyColumn, type SQL, sql } from "drizzle-orm";

/** An aggregate that changes when a row comes, goes, or changes in one of these columns. */
export function digestOf(...columns: AnyColumn[]): SQL<string> {
  const row = sql`row(${sql.join(columns, sql`, `)})::text`;
  return sql`count(*) || ':' || coalesce(sum(hashtextextended(${row}, 0)), 0)`;
}
