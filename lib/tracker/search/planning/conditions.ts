import { type SQL, sql } from "drizzle-orm";
import { type TicketRelation, milestones, states, ticketRelations, tickets } from "@/db/schema";
import { type Viewer, ticketVisibleTo } from "@/lib/core/permissions";

// Conditions on `tickets`. A link whose other end is hidden or in the trash counts as none.

export const HAS_MILESTONE: SQL = sql`(${tickets.milestoneId} is not null and ${tickets.milestoneId} <> all(array(
  select ${milestones.id} from ${milestones} where ${milestones.deletedAt} is not null)))`;

const IS_OPEN: SQL = sql`${tickets.stateId} in (select ${states.id} from ${states} where not ${states.closed})`;

export function hasParent(viewer: Viewer): SQL {
  return isLinked("from", "child_of", ticketVisibleTo(viewer));
}

export function hasChildren(viewer: Viewer): SQL {
  return isLinked("to", "child_of", ticketVisibleTo(viewer));
}

/** It does not ask whether the parent is visible. */
export function isChildOf(parentId: number): SQL {
  return sql`${tickets.id} in (select ${ticketRelations.fromId} from ${ticketRelations}
    where ${ticketRelations.toId} = ${parentId} and ${ticketRelations.kind} = 'child_of')`;
}

export function isBlocked(viewer: Viewer): SQL {
  return inOpenBlock("to", viewer);
}

export function isBlocking(viewer: Viewer): SQL {
  return inOpenBlock("from", viewer);
}

/** Nothing holds up a closed ticket, and a closed ticket holds up nothing. */
function inOpenBlock(end: End, viewer: Viewer): SQL {
  const other = sql`${IS_OPEN} and ${ticketVisibleTo(viewer)}`;
  return sql`(${IS_OPEN} and ${isLinked(end, "blocks", other)})`;
}

type End = "from" | "to";

/** The ticket is this end of a link, whose other end meets `other`, a condition on `tickets` too. */
export function isLinked(end: End, kind: TicketRelation["kind"], other: SQL): SQL {
  const [near, far] = end === "from" ? ["from_id", "to_id"] : ["to_id", "from_id"];
  return sql`exists (select from ${ticketRelations} link
    where link.${sql.raw(near)} = ${tickets.id} and link.kind = ${sql.raw(`'${kind}'`)}
      and exists (select from ${tickets} where ${tickets.id} = link.${sql.raw(far)} and ${other}))`;
}
