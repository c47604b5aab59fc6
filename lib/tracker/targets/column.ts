import { type SQL, sql } from "drizzle-orm";
import { type TargetName, type TargetStatus, requests, tickets } from "@/db/schema";
import { type Viewer, inProjectOf } from "@/lib/core/permissions";

export interface ShownTarget {
  /** "late" is a running target that has passed. */
  status: TargetStatus | "late";
  /** In milliseconds since 1970, while it is running or late. */
  dueAt: number | null;
  /** The working time that it took, once it has happened. */
  seconds: number | null;
}

export type ShownTargets = Record<TargetName, ShownTarget | null>;

/** A column of `tickets`. It is null if the ticket has no target, or the viewer does not see its project. */
export function ticketTargets(viewer: Viewer): SQL<ShownTargets | null> {
  const shown = sql`${requests.id} = ${tickets.id}
    and coalesce(${requests.answerStatus}, ${requests.closeStatus}) is not null`;
  return sql`(select case when ${inProjectOf(tickets.projectId, viewer)}
    then json_build_object('answer', ${targetOf("answer")}, 'close', ${targetOf("close")}) end
    from ${requests} where ${shown})`;
}

function targetOf(name: TargetName): SQL {
  const [status, dueAt] = [requests[`${name}Status`], requests[`${name}DueAt`]];
  return sql`case when ${status} is not null then json_build_object(
    'status', case when ${dueAt} < now() then 'late' else ${status} end,
    'dueAt', extract(epoch from ${dueAt}) * 1000,
    'seconds', ${requests[`${name}Seconds`]}) end`;
}
