import { type AnyColumn, type SQL, and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { fieldValues, tickets } from "@/db/schema";
import { ticketVisibleTo } from "@/lib/core/permissions";
import { foldName } from "@/lib/platform/text/names";
import { ticketColumn } from "@/lib/tracker/fields/columns";
import type { ShownValues } from "./custom/values";
import { foldTypedName } from "./people";
import type { Scope } from "./scope";

interface KeptNames {
  names: string[];
  exact: boolean;
}

/** The names without an account that match `typed`, on tickets `among` those that the actor can see. */
export async function keptNamesMatching(
  typed: string,
  columnName: string,
  { actor, projectId }: Pick<Scope, "actor" | "projectId">,
  among: SQL = sql`true`,
): Promise<KeptNames> {
  const wanted = foldTypedName(typed);
  const column = ticketColumn(columnName);
  const anywhere = wanted === "me" ? [] : await namesContaining(wanted, column, among);
  if (anywhere.length === 0) return { names: [], exact: false };

  const inProject = projectId ? eq(tickets.projectId, projectId) : undefined;
  const onVisibleTicket = and(sql`${column} = kept.name`, among, inProject, ticketVisibleTo(actor));
  const rows = await db().execute<{ name: string }>(sql`
    select kept.name from json_array_elements_text(${JSON.stringify(anywhere)}::json) as kept(name)
    where exists (select from ${tickets} where ${onVisibleTicket} offset 0)`);
  return bestOf(
    rows.map(({ name }) => name),
    wanted,
  );
}

/** The same for a custom field. */
export async function keptValuesMatching(
  typed: string,
  values: ShownValues,
  { visible }: Scope,
): Promise<KeptNames> {
  const wanted = foldTypedName(typed);
  if (wanted === "me") return { names: [], exact: false };
  const name = sql`${fieldValues.text}`;
  const kept = values.where({ where: sql`${name} is not null and ${mayContain(name, wanted)}` });
  const rows = await db().execute<{ name: string }>(sql`
    select distinct ${name} as name from ${values.from}, ${tickets} where ${and(kept, visible)}`);
  return bestOf(containing(rows, wanted), wanted);
}

function bestOf(matches: string[], wanted: string): KeptNames {
  const exact = matches.filter((name) => foldName(name) === wanted);
  return { names: exact.length > 0 ? exact : matches, exact: exact.length > 0 };
}

/**
 * Steps through the column's index from one name to the next, where `distinct` would read every
 * ticket.
 */
async function namesContaining(wanted: string, column: AnyColumn, among: SQL): Promise<string[]> {
  const rows = await db().execute<{ name: string }>(sql`
    with recursive kept(name) as (
      select min(${column}) from ${tickets} where ${among}
      union all
      select (select min(${column}) from ${tickets} where ${column} > kept.name and ${among})
      from kept where kept.name is not null)
    select name from kept where ${mayContain(sql`name`, wanted)}`);
  return containing(rows, wanted);
}

/** SQL can rule out only names in ASCII, so the rest are left to `containing`. */
function mayContain(name: SQL, wanted: string): SQL {
  return sql`(octet_length(${name}) > length(${name})
    or strpos(lower(${name} collate "C"), ${wanted.split(/[ ']/)[0]}) > 0)`;
}

function containing(rows: { name: string }[], wanted: string): string[] {
  return rows
    .map(({ name }) => name)
    .filter((name) => ` ${foldName(name)} `.includes(` ${wanted} `));
}
