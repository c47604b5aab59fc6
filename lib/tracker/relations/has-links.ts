import { type SQL, sql } from "drizzle-orm";
import { ticketRelations, tickets } from "@/db/schema";
import { type Viewer, otherEndVisibleTo } from "@/lib/core/permissions";

/** A column for a query of `tickets`: whether it has a link of any kind to a ticket that the viewer sees. */
export function hasLinks(viewer: Viewer): SQL<boolean> {
  return sql`${sql`exists (select from (
      select to_id as id from ${ticketRelations} where from_id = ${tickets.id}
      union all select from_id from ${ticketRelations} where to_id = ${tickets.id} offset 0) other
    where ${otherEndVisibleTo(viewer, sql`other.id`)} offset 0)`}`;
}
