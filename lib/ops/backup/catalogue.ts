import type { ISql } from "postgres";
import type { Manifest } from "./archive/format";
import { qualified, quoted } from "./session";

// Nothing here names a table, so one that a later migration adds cannot be forgotten.

export type Table = Manifest["tables"][number];

/** Lists Ticketee's tables, each without its generated columns. */
export async function listTables(sql: ISql): Promise<Table[]> {
  const tables = await sql<Table[]>`
    select relname as name, array(
      select attname::text from pg_attribute
      where attrelid = pg_class.oid and attnum > 0 and not attisdropped and attgenerated = ''
      order by attnum) as columns
    from pg_class where relkind = 'r' and ${isAppObject(sql)} order by relname`;
  return [...tables];
}

export async function listSequences(sql: ISql): Promise<Manifest["sequences"]> {
  const names = await sql<{ name: string }[]>`
    select relname as name from pg_class where relkind = 'S' and ${isAppObject(sql)} order by relname`;
  return Promise.all(
    names.map(async ({ name }) => {
      const [state] = await sql.unsafe<{ value: string; used: boolean }[]>(
        `select last_value::text as value, is_called as used from ${qualified(name)}`,
      );
      return { name, ...state! };
    }),
  );
}

/** A table and its columns, in the syntax of COPY. */
export function withColumns({ name, columns }: Table): string {
  return `${qualified(name)} (${columns.map(quoted).join(", ")})`;
}

export function tableList(tables: Table[]): string {
  return tables.map(({ name }) => qualified(name)).join(", ");
}

/**
 * Selects the rows of `pg_class` in the public schema, except those that belong to an extension.
 */
function isAppObject(sql: ISql): ReturnType<ISql["unsafe"]> {
  return sql.unsafe(`relnamespace = 'public'::regnamespace and not exists (
    select from pg_depend
    where classid = 'pg_class'::regclass and objid = pg_class.oid and deptype = 'e')`);
}
