import { type SQL, sql } from "drizzle-orm";
import { contacts, tickets } from "@/db/schema";
import { type Viewer, seesInternal } from "@/lib/core/permissions";

export interface Requester {
  name: string;
  /** Left out for a reader outside the team. Null once it is erased. */
  email?: string | null;
}

/** A column of `tickets`: the requester, as far as the viewer may know them. */
export function requesterColumn(viewer: Viewer): SQL<Requester | null> {
  return sql`${sql`(select case when ${seesInternal(viewer)}
      then json_build_object('name', ${contacts.name}, 'email', ${contacts.email})
      else json_build_object('name', ${contacts.name}) end
    from ${contacts} where ${contacts.id} = ${tickets.requesterId})`}`;
}

/** A column of `tickets`: someone takes part by mail. It tells of copies, so it is for the team only. */
export const hasContacts: SQL<boolean> = sql`${sql`exists (select from ${contacts}
  where ${contacts.ticketId} = ${tickets.id} and ${contacts.deletedAt} is null)`}`;
