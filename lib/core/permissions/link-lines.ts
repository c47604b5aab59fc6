import { type SQL, sql } from "drizzle-orm";
import { journalLines, tickets } from "@/db/schema";
import { RECORD_RULES, evaluateOn } from "./records";
import { cachedRule } from "./viewer";
import { inProjectOf, ticketVisibleTo } from "./visibility";

/** A condition on `journal_lines`: it is about a ticket's link to another ticket. */
export const namesLinkedTicket: SQL = sql`(${journalLines.kind} = 'member' and ${journalLines.targetType} is not distinct from 'ticket')`;

/**
 * A condition on such a line: the viewer sees the other end today. A ticket that is in the trash or
 * purged is seen by nobody, site admins included.
 */
export const linkLineKnownTo = cachedRule((viewer) => {
  // For an admin the whole rule comes to this, which every timeline of theirs has to plan.
  const visible =
    viewer.admin === true
      ? sql`${tickets.deletedAt} is null and ${inProjectOf(tickets.projectId, viewer)}`
      : ticketVisibleTo(viewer);
  const otherEnd = sql`coalesce(${journalLines.new}, ${journalLines.old})::integer`;
  return sql`(${evaluateOn(RECORD_RULES.ticket, otherEnd, visible)} is true)`;
});
