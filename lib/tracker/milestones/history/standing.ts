import { sql } from "drizzle-orm";
import { idList } from "@/db/among";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import type { Slice } from "@/lib/platform/input/slice";
import type { Moment } from "@/lib/tracker/states/past";
import { type Contents, contentsAfter, flowsOf } from "./flows";
import { happenedBy, seenSteps } from "./seen-steps";

// What milestones held at a moment. The caller must have checked that the reader sees them.

export interface TicketThen {
  id: number;
  /** These two are today's, like the page to which it links. */
  projectId: number;
  title: string;
  stateId: number;
  estimate: number | null;
}

/** For each milestone in turn, what was in each state. */
export async function contentsAt(
  reader: Actor,
  milestoneIds: number[],
  moment: Moment,
): Promise<Contents[]> {
  const steps = seenSteps(reader, milestoneIds);
  const flows = await flowsOf(steps, happenedBy(moment), sql`milestone_id`);
  return milestoneIds.map((id) => contentsAfter(flows.filter(({ key }) => key === id)));
}

/** A slice of a milestone's tickets, in the order of `stateIds` and then newest first. */
export function ticketsAt(
  reader: Actor,
  milestoneId: number,
  moment: Moment,
  { stateIds, offset, limit }: Slice & { stateIds: number[] },
): Promise<TicketThen[]> {
  return db().execute<TicketThen & Record<string, unknown>>(sql`
    select id, project_id as "projectId", title, new_state_id as "stateId", new_estimate::float8 as estimate
    from (
      select *, array_position(${idList(stateIds)}::integer[], new_state_id) as place from (
        select distinct on (ticket_id) ticket_id, new_state_id, new_estimate
        from ${seenSteps(reader, [milestoneId])} step where ${happenedBy(moment)}
        order by ticket_id desc, entry_id desc) latest
      where new_state_id is not null order by place, ticket_id desc offset ${offset} limit ${limit}) listed
    join ${tickets} on id = ticket_id order by place, id desc`);
}
