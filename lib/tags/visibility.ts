import { type SQL, sql } from "drizzle-orm";
import { projects, tags, ticketTags, tickets } from "@/db/schema";
import { type Action, type Viewer, projectVisibleTo, ticketVisibleTo } from "@/lib/permissions";

/**
 * A condition on `tags`, for listing them apart from a ticket. A name can be a secret too, so only
 * project admins know of a tag that is on no ticket they can see. A guest knows of none.
 */
export function tagVisibleTo(viewer: Viewer): SQL {
  const inProjects = (action: Action): SQL => sql`${tags.projectId} = any(array(
    select ${projects.id} from ${projects} where ${projectVisibleTo(viewer, action)}))`;
  // The `limit` makes PostgreSQL stop at each tag's first ticket, and not gather them all.
  const inSight = sql`(
    select true from ${ticketTags} join ${tickets} on ${tickets.id} = ${ticketTags.ticketId}
    where ${ticketTags.tagId} = ${tags.id} and ${ticketVisibleTo(viewer)} limit 1) is not null`;
  return sql`(${inProjects("manage")} or ${inProjects("view")} and ${inSight})`;
}
