import type { Actor } from "@/lib/core/permissions";
import { type Children, childrenOf } from "@/lib/tracker/relations/children";
import type { LinkedTicket } from "@/lib/tracker/relations/linked";
import { type Relation, ancestorsOf, relationsOf } from "@/lib/tracker/relations/queries";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";

export interface Links {
  /** From the top down to the parent. */
  ancestors: LinkedTicket[];
  /** Left out if there are none. */
  children?: Children;
  relations: Relation[];
}

/** What a ticket's page shows of its links. A ticket without any costs no query. */
export async function loadLinks(user: Actor, ticket: TicketDetails, page: unknown): Promise<Links> {
  if (!ticket.linked) return { ancestors: [], relations: [] };
  const [ancestors, children, relations] = await Promise.all([
    ancestorsOf(user, ticket.id),
    childrenOf(user, ticket.id, { page }),
    relationsOf(user, ticket.id),
  ]);
  return { ancestors, relations, children: children.paging.total > 0 ? children : undefined };
}
