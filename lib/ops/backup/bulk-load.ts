import type { ISql } from "postgres";
import { type Table, tableList } from "./catalogue";

/**
 * Empties the tables, drops their foreign keys and indexes, and disables their triggers, using only
 * an owner's privileges. Rows can then be loaded fast and in any order. Returns the statements that
 * restore all of this, which also check every reference.
 */
export async function stripTables(tx: ISql, tables: Table[]): Promise<string[]> {
  const names = tables.map(({ name }) => name);
  const parts = await tx<{ off: string; on: string }[]>`
    with tables as (
      select oid::regclass as name from pg_class
      where relnamespace = 'public'::regnamespace and relname in ${tx(names)}
    )
    select 1 as step, format('alter table %s drop constraint %I', name, conname) as off,
      format('alter table %s add constraint %I %s', name, conname, pg_get_constraintdef(oid)) as on
    from pg_constraint join tables on conrelid = name where contype = 'f'
    union all
    select 2, format('drop index %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
    from pg_index join tables on indrelid = name
    where not exists (select from pg_constraint where conindid = indexrelid and contype <> 'f')
    union all
    select 3, format('alter table %s disable trigger %I', name, tgname),
      format('alter table %s enable trigger %I', name, tgname)
    from pg_trigger join tables on tgrelid = name where not tgisinternal and tgenabled = 'O'
    order by step`;

  for (const { off } of parts) await tx.unsafe(off);
  // A migration may have put rows there, and the archive has those too.
  await tx.unsafe(`truncate ${tableList(tables)}`);
  // Analyze before the foreign keys are checked, so that those joins are well planned.
  return [`analyze ${tableList(tables)}`, ...parts.map(({ on }) => on).reverse()];
}
