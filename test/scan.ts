import { sql } from "drizzle-orm";
import { db } from "@/db/client";

/**
 * Every value that matches, in any case, by "table.column". It reads every column of every table, the
 * job queue's too, and reads bytes as text.
 */
export async function scan(pattern: string): Promise<Record<string, string[]>> {
  const columns = await db().execute<Record<string, string>>(sql`
    select table_schema as schema, table_name as table, column_name as name, data_type as type
    from information_schema.columns join information_schema.tables using (table_schema, table_name)
    where table_type = 'BASE TABLE' and table_schema not in ('pg_catalog', 'information_schema')`);
  const tableOf = ({ schema, table }: Record<string, string>) => `"${schema}"."${table}"`;
  const selects = [...new Set(columns.map(tableOf))].map((table) => {
    const own = columns.filter((column) => tableOf(column) === table);
    const cells = own.map(({ name, type, ...column }) => {
      const value = type === "bytea" ? `encode(t."${name}", 'escape')` : `t."${name}"::text`;
      return `('${column.table}.${name}', ${value})`;
    });
    return `select cell.* from ${table} t, lateral (values ${cells.join()}) cell (place, value)`;
  });
  const rows = await db().execute<Record<string, string>>(sql`
    select * from (${sql.raw(selects.join(" union all "))}) cells where value ~* ${pattern} order by 1, 2`);
  const found: Record<string, string[]> = {};
  for (const { place, value } of rows) (found[place!] ??= []).push(value!);
  return found;
}
