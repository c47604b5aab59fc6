import { type AnyColumn, type SQL, sql } from "drizzle-orm";

/** `inArray` for ids, as one parameter: the statement is the same however many there are. */
export function isAmong(column: AnyColumn, ids: number[]): SQL {
  return sql`${column} = any(${`{${ids.join()}}`})`;
}
