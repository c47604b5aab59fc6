import { type SQL, sql } from "drizzle-orm";
import { states, ticketRelations, tickets } from "@/db/schema";
import { type Viewer, otherEndVisibleTo, ticketVisibleTo } from "@/lib/core/permissions";

// Columns and conditions for a query of `tickets`. None counts a ticket that is hidden or in the trash.

export interface ChildCounts {
  open: number;
  closed: number;
}

/** The id of the ticket's parent, or null. */
export function parentId(viewer: Viewer): SQL<number | null> {
  return sql`${sql`(select relation.to_id from ${ticketRelations} relation
    where relation.from_id = ${tickets.id} and relation.kind = 'child_of'
      and ${otherEndVisibleTo(viewer, sql`relation.to_id`)})`}`;
}

export function childCounts(viewer: Viewer): SQL<ChildCounts> {
  return sql`${sql`(select json_build_object('open', count(*) filter (where not child.closed),
      'closed', count(*) filter (where child.closed))
    from ${ticketRelations} relation, lateral (${visibleEnd(viewer)}) child
    where relation.to_id = ${tickets.id} and relation.kind = 'child_of')`}`;
}

/** Whether an open ticket blocks this one. */
export function hasOpenBlocker(viewer: Viewer): SQL<boolean> {
  return sql`${sql`exists (select from ${ticketRelations} relation, lateral (${visibleEnd(viewer)}) blocker
    where relation.to_id = ${tickets.id} and relation.kind = 'blocks' and not blocker.closed)`}`;
}

function visibleEnd(viewer: Viewer): SQL {
  return sql`select ${states.closed} from ${tickets} join ${states} on ${states.id} = ${tickets.stateId}
    where ${tickets.id} = relation.from_id and ${ticketVisibleTo(viewer)}`;
}
