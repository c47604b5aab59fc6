import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import { milestones, tickets, timeEntries } from "@/db/schema";
import { seesInternal } from "./internal";
import type { RecordRule } from "./records";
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

/** A condition on `milestones`: it is in the trash, and the viewer may restore it. */
export const milestoneRestorableBy = cachedRule((viewer) => {
  return sql`(${milestones.deletedAt} is not null and ${inProjectOf(milestones.projectId, viewer, "manage")})`;
});

/** A condition on `milestones`: the viewer may read its own entries. */
export const milestoneHistoryVisibleTo = cachedRule((viewer) => {
  return sql`(${milestoneVisibleTo(viewer)} or ${milestoneRestorableBy(viewer)})`;
});

/** A condition on `time_entries` and their `tickets`. It does not ask whether the ticket is visible. */
export const timeVisibleOnTicket = cachedRule((viewer) => {
  return sql`(${timeEntries.deletedAt} is null and ${seesInternal(viewer)})`;
});

/** Who sees a time entry. Once deleted, it is only for the person whose time it is and project admins. */
export const TIME_RULE: RecordRule = {
  from: sql`${timeEntries} join ${tickets} on ${tickets.id} = ${timeEntries.ticketId}`,
  id: timeEntries.id,
  projectId: tickets.projectId,
  visibleTo: (viewer) => sql`(${timeVisibleOnTicket(viewer)} and ${ticketVisibleTo(viewer)})`,
  restorableBy: (viewer) => sql`(${timeEntries.deletedAt} is not null and ${seesInternal(viewer)}
    and ${ticketVisibleTo(viewer)} and ${timeCorrectableBy(viewer)})`,
};

/** A condition on `time_entries` and their `tickets`, among those that the viewer sees. */
export function timeCorrectableBy(viewer: Viewer): SQL<boolean> {
  return sql`((${timeEntries.userId} = ${viewer.id}) is true
    or ${inProjectOf(tickets.projectId, viewer, "manage")})`;
}
