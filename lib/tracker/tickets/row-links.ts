import { type SQL, eq, sql } from "drizzle-orm";
import { idList, isAmong } from "@/db/among";
import { db } from "@/db/client";
import { projects, states, ticketRelations, tickets } from "@/db/schema";
import { type Actor, statementForViewer, ticketVisibleTo } from "@/lib/core/permissions";
import { type ChildCounts, childCounts, hasOpenBlocker } from "@/lib/tracker/relations/columns";
import { descendantsOf } from "@/lib/tracker/relations/descendants";
import type { EstimateSum } from "@/lib/tracker/search/planning/estimate-sum";

/** What a row shows of a ticket's links. What it lacks is left out, and so is what the reader may not see. */
export interface RowLinks {
  /** Only an open ticket is blocked. */
  blocked?: true;
  parent?: { id: number; title: string };
  children?: ChildCounts;
  /** Of all its descendants but the cancelled, as on its page. */
  estimateBelow?: EstimateSum;
}

/** A column: whether `rowLinks` may have anything for this ticket. It counts hidden ends, so nobody is shown it. */
export const MAY_HAVE_LINKS: SQL<boolean> = sql`${sql`(
  exists (select from ${ticketRelations} link where link.from_id = ${tickets.id} and link.kind = 'child_of')
  or exists (select from ${ticketRelations} link
    where link.to_id = ${tickets.id} and link.kind in ('child_of', 'blocks')))`}`;

/** By the ticket's id. It takes one query, or none without ids. */
export async function rowLinks(actor: Actor, ids: number[]): Promise<Map<number, RowLinks>> {
  const rows = ids.length > 0 ? await read(actor, { ids: idList(ids) }) : [];
  return new Map(
    rows.map(({ id, blocked, parent, children, estimateBelow }) => [
      id,
      {
        ...(blocked && { blocked }),
        ...(parent && { parent }),
        ...(children.open + children.closed > 0 && { children }),
        ...(estimateBelow && { estimateBelow }),
      },
    ]),
  );
}

const read = statementForViewer((viewer) => {
  const ids = sql.placeholder("ids");
  const parents = sql`select ${tickets.id}, ${tickets.title} from ${tickets}
    where ${tickets.id} = link.to_id and ${ticketVisibleTo(viewer)}`;
  // The descendants are not read at all while no ticket has an estimate.
  const sums = sql`(select root, json_object_agg(unit, total) as by_unit from (
      select below.root, ${projects.estimateUnit} as unit, sum(${tickets.estimate})::float8 as total
      from ${descendantsOf(viewer, ids)} below
        join ${tickets} on ${tickets.id} = below.id
        join ${states} on ${states.id} = ${tickets.stateId}
        join ${projects} on ${projects.id} = ${tickets.projectId}
      where ${tickets.estimate} is not null and ${states.category} <> 'cancelled'
        and (select max(${tickets.estimate}) from ${tickets}) is not null
      group by 1, 2) units group by root) sums`;
  return db()
    .select({
      id: tickets.id,
      blocked: sql<boolean>`not ${states.closed} and ${hasOpenBlocker(viewer)}`,
      parent: sql<RowLinks["parent"] | null>`(select to_json(parent)
        from ${ticketRelations} link, lateral (${parents}) parent
        where link.from_id = ${tickets.id} and link.kind = 'child_of')`,
      children: childCounts(viewer),
      estimateBelow: sql<EstimateSum | null>`sums.by_unit`,
    })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .leftJoin(sums, sql`sums.root = ${tickets.id}`)
    .where(isAmong(tickets.id, ids));
});
