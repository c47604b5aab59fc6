import { type SQL, sql } from "drizzle-orm";
import { requests, tickets } from "@/db/schema";
import { type Viewer, inProjectOf } from "@/lib/core/permissions";

/** Conditions on `requests`. Each holds only for open tickets. */
export const REQUEST_IS = {
  /** From outside, and not answered yet. These are waiting for us too. */
  new: sql`(${requests.waitingFor} = 'team' and ${requests.answeredAt} is null and not ${requests.openedByTeam})`,
  waitingForUs: sql`${requests.waitingFor} = 'team'`,
  waitingForThem: sql`${requests.waitingFor} = 'requester'`,
  late: sql`${requests.dueAt} < now()`,
};

// The same as conditions on `tickets`. They are never null, and do not ask who sees the ticket.

export const isNewRequest: SQL = hasRequest(REQUEST_IS.new);

export const isWaitingForUs: SQL = hasRequest(REQUEST_IS.waitingForUs);

export const isWaitingForThem: SQL = hasRequest(REQUEST_IS.waitingForThem);

/** Targets are the project's, so a guest of the ticket learns nothing of them. */
export function isLate(viewer: Viewer): SQL {
  return sql`(${hasRequest(REQUEST_IS.late)} and ${inProjectOf(tickets.projectId, viewer)})`;
}

function hasRequest(condition: SQL): SQL {
  return sql`exists (select from ${requests} where ${requests.id} = ${tickets.id} and ${condition})`;
}
