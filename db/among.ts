import { type AnyColumn, type Placeholder, type SQL, sql } from "drizzle-orm";

/** `inArray` for ids, as one parameter: the statement is the same however many there are. */
export function isAmong(column: AnyColumn, ids: number[] | Placeholder): SQL {
  return sql`${column} = any(${Array.isArray(ids) ? idList(ids) : ids})`;
}

/** Formats ids as the value for a placeholder that was passed to `isAmong`. */
export function idList(ids: number[]): string {
  return `{${ids.join()}}`;
}

/** Sorts rows into the order of the given ids. */
export function inOrderOf<Row extends { id: number }>(ids: number[], rows: Row[]): Row[] {
  return rows.toSorted((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
}
