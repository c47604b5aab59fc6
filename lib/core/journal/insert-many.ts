import { getTableColumns, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Database } from "@/db/client";

/**
 * Inserts rows as one JSON parameter, which costs far less than a parameter for each value.
 * A column that no row has gets its default. One that only some rows have is null in the others.
 */
export async function insertMany(db: Database, table: PgTable, rows: object[]): Promise<void> {
  if (rows.length === 0) return;
  const columns = Object.entries(getTableColumns(table)).filter(([field]) =>
    rows.some((row) => field in row),
  );
  const json = columns.filter(([, column]) => column.getSQLType() === "jsonb");
  const stored = (row: Record<string, unknown>): object => {
    const encoded = json.flatMap(([field, column]) =>
      row[field] && typeof row[field] === "object"
        ? [[field, JSON.parse(String(column.mapToDriverValue(row[field])))]]
        : [],
    );
    return encoded.length > 0 ? { ...row, ...Object.fromEntries(encoded) } : row;
  };

  const names = columns.map(([field]) => `"${toSnakeCase(field)}"`).join();
  const shape = columns.map(([field, column]) => `"${field}" ${column.getSQLType()}`).join();
  const values = JSON.stringify((rows as Record<string, unknown>[]).map(stored));
  await db.execute(sql`insert into ${table} (${sql.raw(names)})
    select * from json_to_recordset(${values}::json) as row(${sql.raw(shape)})`);
}
