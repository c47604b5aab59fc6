import { type SQL, sql } from "drizzle-orm";
import { comments, files, tickets } from "@/db/schema";
import type { Viewer } from "@/lib/core/permissions";

/** A condition on `tickets`: it or one of its comments has a file. What is in the trash does not count. */
export function ticketHasFiles(_viewer: Viewer): SQL {
  return sql`exists (
  select from (
    select ${files.parentId} as ticket_id from ${files}
    where ${files.parentType} = 'ticket' and ${files.deletedAt} is null
    union all
    select ${comments.ticketId} from ${files} join ${comments} on ${comments.id} = ${files.parentId}
    where ${files.parentType} = 'comment' and ${files.deletedAt} is null and ${comments.deletedAt} is null
  ) attached where attached.ticket_id = ${tickets.id})`;
}
