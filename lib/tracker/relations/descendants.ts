import { type Placeholder, type SQL, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { states, ticketRelations, tickets } from "@/db/schema";
import { type Viewer, ticketVisibleTo } from "@/lib/core/permissions";
import { MAX_LEVELS } from "./limits";

/**
 * A subquery: the `id` and `level` of the tickets below each `root`, with its children on level 1. It
 * stops at a hidden ticket, since what is below that would tell of it. `offset 0` keeps each step a
 * look-up by id.
 */
export function descendantsOf(viewer: Viewer, ticketIds: number[] | Placeholder): SQL {
  const visible = ticketVisibleTo(viewer);
  return sql`(with recursive below (root, id, level) as (
      select ${tickets.id}, ${tickets.id}, 0 from ${tickets} where ${isAmong(tickets.id, ticketIds)} and ${visible}
      union all select root, child.id, level + 1 from below
        join ${ticketRelations} link on link.to_id = below.id and link.kind = 'child_of',
        lateral (select ${tickets.id} from ${tickets}
          where ${tickets.id} = link.from_id and ${visible} offset 0) child
        where level < ${sql.raw(String(MAX_LEVELS))})
    select root, id, level from below where level > 0)`;
}

/** A condition on `tickets`: it is open, and among the `descendantsOf` these. */
export function isOpenBelow(viewer: Viewer, ticketIds: number[]): SQL {
  return sql`${tickets.id} = any(array(select id from ${descendantsOf(viewer, ticketIds)} below))
    and ${tickets.stateId} in (select ${states.id} from ${states} where not ${states.closed})`;
}
