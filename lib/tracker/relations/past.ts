import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries, journalLines, ticketRelations, tickets } from "@/db/schema";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import { LINK_PROPERTIES } from "./lines";

interface PastFamily {
  parentId: number | null;
  /** How many of its children were in each state. */
  childStates: { stateId: number; count: number }[];
}

/**
 * A ticket's parent and children at a time, among the tickets that the reader sees today. It works
 * back from the present, by the first change after that time.
 */
export async function familyAt(reader: Actor, ticketId: number, time: Date): Promise<PastFamily> {
  const { subjectType, subjectId, id, createdAt } = journalEntries;
  const line = journalLines;
  const laterLines = (ticket: SQL | number): SQL => sql`${journalEntries}
    join ${line} on ${line.entryId} = ${id} where ${subjectType} = 'ticket' and ${subjectId} = ${ticket}
      and ${createdAt} > ${time.toISOString()}::timestamptz`;
  const linkedThen = (property: string, own: string, other: string): SQL => sql`${tickets} join (
    select distinct on (other) other, was from (
      select coalesce(${line.new}, ${line.old})::integer as other, ${line.old} is not null as was, ${id}
        from ${laterLines(ticketId)} and ${line.property} = ${property}
      union all select ${sql.identifier(other)}, true, null from ${ticketRelations}
        where ${sql.identifier(own)} = ${ticketId} and kind = 'child_of') change
    order by other, id nulls last) link on link.other = ${tickets.id}
    where link.was and ${ticketVisibleTo(reader)}`;
  const stateThen = sql`coalesce((select ${line.old}::integer from ${laterLines(sql`${tickets.id}`)}
    and ${line.property} = 'state' order by ${id} limit 1), ${tickets.stateId})`;

  const { from: parent, to: children } = LINK_PROPERTIES.child_of;
  const [family] = await db().execute<Pick<PastFamily, keyof PastFamily>>(sql`select
    (select min(${tickets.id}) from ${linkedThen(parent, "from_id", "to_id")}) as "parentId",
    (select coalesce(json_agg(counted), '[]') from (
      select ${stateThen} as "stateId", count(*) from ${linkedThen(children, "to_id", "from_id")}
      group by 1) counted) as "childStates"`);
  return family!;
}
