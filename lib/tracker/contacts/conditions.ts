import { type SQL, and, eq, isNotNull, sql } from "drizzle-orm";
import { contacts, tickets } from "@/db/schema";
import { type Viewer, seesInternal } from "@/lib/core/permissions";
import { foldName } from "@/lib/platform/text/names";

// Conditions on `tickets`.

export const HAS_REQUESTER: SQL = isNotNull(tickets.requesterId);

/** Joins `contacts` to `tickets`. The first half lets PostgreSQL start from either. */
export const IS_REQUESTER: SQL = and(
  eq(contacts.ticketId, tickets.id),
  eq(contacts.id, tickets.requesterId),
)!;

/** It holds only where the viewer is in the team, so that a search confirms no guess of an address. */
export function requestedFrom(viewer: Viewer, email: string): SQL {
  return sql`(${requesterHas(eq(contacts.email, email))} and ${seesInternal(viewer)})`;
}

/** The requester's name has these whole words, in this order. */
export function requesterNamed(typed: string): SQL {
  const wanted = foldName(typed);
  return requesterHas(sql`string_to_array(${contacts.nameKey}, ' ') @> string_to_array(${wanted}, ' ')
    and strpos(' ' || ${contacts.nameKey} || ' ', ${` ${wanted} `}) > 0`);
}

function requesterHas(condition: SQL): SQL {
  return sql`exists (select from ${contacts} where ${IS_REQUESTER} and ${condition})`;
}
