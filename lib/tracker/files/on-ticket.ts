import { type SQL, and, isNull, sql } from "drizzle-orm";
import { comments, files, tickets } from "@/db/schema";
import { type Viewer, mayKnowOfComment } from "@/lib/core/permissions";

/** A condition on `tickets`: it, or a comment that the viewer sees, has a file outside the trash. */
export function ticketHasFiles(viewer: Viewer): SQL {
  // Asked by id: a rule that referred to the outer ticket would rerun the subquery for each ticket.
  const visible = and(isNull(comments.deletedAt), mayKnowOfComment(viewer, files.parentId));
  return sql`exists (
  select from (
    select ${files.parentId} as ticket_id from ${files}
    where ${files.parentType} = 'ticket' and ${files.deletedAt} is null
    union all
    select ${comments.ticketId} from ${files} join ${comments} on ${comments.id} = ${files.parentId}
    where ${files.parentType} = 'comment' and ${files.deletedAt} is null and ${visible}
  ) attached where attached.ticket_id = ${tickets.id})`;
}
