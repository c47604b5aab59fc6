import { type SQL, sql } from "drizzle-orm";
import { projects, tickets, timeEntries } from "@/db/schema";
import {
  type Viewer,
  projectVisibleTo,
  seesInternal,
  timeVisibleOnTicket,
} from "@/lib/core/permissions";

/** A column of `tickets`: the minutes logged on the ticket itself, or null without `view internal`. */
export function spentMinutes(viewer: Viewer): SQL<number | null> {
  return sql`${sql`case when ${seesInternal(viewer)} then (
    select coalesce(sum(${timeEntries.minutes}), 0)::integer from ${timeEntries}
    where ${timeEntries.ticketId} = ${tickets.id} and ${timeEntries.deletedAt} is null) end`}`;
}

/** A condition on `tickets`: it has time that the viewer sees. */
export function ticketHasTime(viewer: Viewer): SQL {
  return sql`exists (select from ${timeEntries}
    where ${timeEntries.ticketId} = ${tickets.id} and ${timeVisibleOnTicket(viewer)})`;
}

/** A condition on `tickets`, among those that the viewer sees: they may log time on it. */
export function takesTimeFrom(viewer: Viewer): SQL<boolean> {
  return sql`${tickets.projectId} = any(array(${timedProjects(viewer)}))`;
}

/** Whether there is any project in which the viewer may log time. */
export function logsTime(viewer: Viewer): SQL<boolean> {
  return sql`exists (${timedProjects(viewer)})`;
}

function timedProjects(viewer: Viewer): SQL {
  return sql`select ${projects.id} from ${projects}
    where ${projects.tracksTime} and ${projectVisibleTo(viewer, "view internal")}`;
}
