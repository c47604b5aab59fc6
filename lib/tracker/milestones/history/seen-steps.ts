import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { milestoneSteps, tickets } from "@/db/schema";
import { type Viewer, ticketVisibleTo } from "@/lib/core/permissions";
import type { Moment } from "@/lib/tracker/states/past";

/**
 * A subquery with these milestones' steps, for the tickets that the reader sees today. Every read of
 * `milestone_steps` goes through it.
 *
 * The tickets that are still in the milestones come from one index. Only those that have left are looked
 * up one by one.
 */
export function seenSteps(reader: Viewer, milestoneIds: number[]): SQL {
  const { milestoneId, ticketId, newStateId } = milestoneSteps;
  const ofMilestones = isAmong(milestoneId, milestoneIds);
  const visible = ticketVisibleTo(reader);
  return sql`(select * from ${milestoneSteps} where ${ofMilestones} and (${ticketId} in (
      select ${tickets.id} from ${tickets} where ${isAmong(tickets.milestoneId, milestoneIds)} and ${visible}
      union all
      select ${tickets.id} from ${tickets} where ${visible} and ${tickets.id} = any(array(
        select ${ticketId} from ${milestoneSteps} where ${ofMilestones} and ${newStateId} is null))
    )) is true)`;
}

/** A condition on steps or, given their columns, on entries: it had happened at this moment. */
export function happenedBy(
  moment: Moment,
  time: AnyColumn | SQL = sql`at`,
  entryId: AnyColumn | SQL = sql`entry_id`,
): SQL {
  return sql`(${time} <= ${moment.time.toISOString()}::timestamptz
    and ${entryId} <= ${moment.entryId ?? Number.MAX_SAFE_INTEGER}::bigint)`;
}
