import { type SQL, sql } from "drizzle-orm";
import { comments, files, tickets } from "@/db/schema";
import { type Viewer, commentVisibleOnTicket } from "@/lib/core/permissions";

/**
 * A condition on `tickets`: the ticket, or a comment that the viewer sees, has a file outside the
 * trash.
 */
export function ticketHasFiles(viewer: Viewer): SQL {
  return sql`exists (
  select from (
    select ${files.parentId} as ticket_id from ${files}
    where ${files.parentType} = 'ticket' and ${files.deletedAt} is null
    union all
    select ${comments.ticketId} from ${files} join ${comments} on ${comments.id} = ${files.parentId}
    where ${files.parentType} = 'comment' and ${files.deletedAt} is null and ${commentVisibleOnTicket(viewer)}
  ) attached where attached.ticket_id = ${tickets.id})`;
}
