import type { ISql } from "postgres";
import type { Manifest } from "./archive/format";
import { qualified, quoted } from "./session";

// Nothing here names a table, so one that a later migration adds cannot be forgotten.

export type Table = Manifest["tables"][number];

/** With the columns that are stored and not computed. */
export async function listTables(sql: ISql): Promise<Table[]> {
  const tables = await sql<Table[]>`
    select relname as name, array(
      select attname::text from pg_attribute
      where attrelid = pg_class.oid and attnum > 0 and not attisdropped and attgenerated = ''
      order by attnum) as columns
    from pg_class where relkind = 'r' and ${ours(sql)} order by relname`;
  return [...tables];
}

export async function listSequences(sql: ISql): Promise<Manifest["sequences"]> {
  const names = await sql<{ name: string }[]>`
    select relname as name from pg_class where relkind = 'S' and ${ours(sql)} order by relname`;
  return Promise.all(
    names.map(async ({ name }) => {
      const [state] = await sql.unsafe<{ value: string; used: boolean }[]>(
        `select last_value::text as value, is_called as used from ${qualified(name)}`,
      );
      return { name, ...state! };
    }),
  );
}

/** As COPY takes it. */
export function withColumns({ name, columns }: Table): string {
  return `${qualified(name)} (${columns.map(quoted).join(", ")})`;
}

export function allOf(tables: Table[]): string {
  return tables.map(({ name }) => qualified(name)).join(", ");
}

/** A condition on `pg_class`. An extension looks after its own tables. */
function ours(sql: ISql): ReturnType<ISql["unsafe"]> {
  return sql.unsafe(`relnamespace = 'public'::regnamespace and not exists (
    select from pg_depend
    where classid = 'pg_class'::regclass and objid = pg_class.oid and deptype = 'e')`);
}
