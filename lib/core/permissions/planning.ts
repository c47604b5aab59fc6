import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import { milestones, tickets, timeEntries } from "@/db/schema";
import { seesInternal } from "./internal";
import { type Viewer, cachedRule } from "./viewer";
import { inProjectOf, ticketVisibleTo } from "./visibility";

/**
 * A condition on the id of a relation's other end: the viewer sees that ticket, and it is not in the
 * trash. The id must not be a column of `tickets`, which this subquery would take for its own.
 */
export function otherEndVisibleTo(viewer: Viewer, ticketId: AnyColumn | SQL): SQL {
  return sql`exists (select from ${tickets} where ${tickets.id} = ${ticketId} and ${ticketVisibleTo(viewer)})`;
}

/** A condition on `milestones`. A guest sees no milestone, only its name on the ticket that they see. */
export const milestoneVisibleTo = cachedRule((viewer) => {
  return sql`(${milestones.deletedAt} is null and ${inProjectOf(milestones.projectId, viewer)})`;
});

/** A condition on `time_entries` and their `tickets`. It does not ask whether the ticket is visible. */
export const timeVisibleOnTicket = cachedRule((viewer) => {
  return sql`(${timeEntries.deletedAt} is null and ${seesInternal(viewer)})`;
});
