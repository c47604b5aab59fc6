import { type SQL, sql } from "drizzle-orm";
import { journalLines, ticketRelations, tickets } from "@/db/schema";
import { type Viewer, inProjectOf, ticketVisibleTo } from "@/lib/core/permissions";
import { LINK_PROPERTIES } from "./lines";

/**
 * A condition on a `line` of an `entry`: it is about a link, and the reader cannot revert it. A link to
 * a hidden ticket is no obstacle, since a revert leaves it alone. Circles are left to the verb.
 */
export function linkCannotBeReverted(reader: Viewer): SQL {
  const other = sql`coalesce(line.new, line.old)::integer`;
  const visible = (id: SQL, value: SQL): SQL =>
    sql`(select ${value} from ${tickets} where ${tickets.id} = ${id} and ${ticketVisibleTo(reader)})`;
  const linked = (condition: SQL): SQL => sql`exists (select from ${ticketRelations} link
    where link.from_id = side.from_id and link.kind = side.kind::relation_kind and ${condition})`;
  const onFromSide = (condition: SQL): SQL => sql`exists (select from ${journalLines} twin
    where twin.entry_id = side.from_entry_id and ${condition})`;

  const obstacles = [
    sql`(line.new is not null) <> ${linked(sql`link.to_id = side.to_id`)}`,
    sql`line.old is not null and side.kind in ('child_of', 'duplicates')
      and ${linked(sql`${visible(sql`link.to_id`, sql`true`)}
        and not ${onFromSide(sql`twin.target_type = 'ticket' and twin.new = to_jsonb(link.to_id)`)}`)}`,
    sql`side.kind = 'duplicates' and ${onFromSide(sql`twin.property = 'state'
      and twin.new <> ${visible(sql`side.from_id`, sql`to_jsonb(${tickets.stateId})`)}`)}`,
    sql`line.property in ('blocks', 'children', 'duplicatedBy')
      and not ${visible(other, inProjectOf(tickets.projectId, reader, "edit tickets"))}`,
  ];
  return sql`case when line.kind = 'member' and line.target_type = 'ticket' then exists (
    select from (values ${sides(other)}) side (property, kind, from_id, to_id, from_entry_id)
    where side.property = line.property and ${visible(other, sql`true`)}
      and (${sql.join(obstacles, sql` or `)})) else false end`;
}

/** For each property, the link that a line of it is about, and the entry of the link's `from` end. */
function sides(other: SQL): SQL {
  const own = sql`entry.subject_id`;
  const rows = Object.entries(LINK_PROPERTIES).flatMap(([kind, { from, to }]) =>
    from === to
      ? [sql`(${from}, ${kind}, least(${own}, ${other}), greatest(${own}, ${other}), entry.id)`]
      : [
          sql`(${from}, ${kind}, ${own}, ${other}, entry.id)`,
          sql`(${to}, ${kind}, ${other}, ${own}, line.target_entry_id)`,
        ],
  );
  return sql.join(rows, sql`, `);
}
