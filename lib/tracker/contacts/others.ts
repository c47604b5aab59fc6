import { and, ne } from "drizzle-orm";
import { tickets } from "@/db/schema";
import { type Actor, ticketVisibleTo } from "@/lib/core/permissions";
import type { Count } from "@/lib/platform/input/paging";
import { countUpTo } from "@/lib/tracker/search/counts";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import { requestedFrom } from "./conditions";

const MAX_COUNTED = 100;

/**
 * Counts the other tickets with this requester's address, in every project where the reader is in the
 * team. The search that lists them names the ticket, so that no address gets into a URL.
 */
export async function otherRequests(
  reader: Actor,
  { id, requester }: Pick<TicketDetails, "id" | "requester">,
): Promise<(Count & { search: string }) | undefined> {
  if (!requester?.email) return undefined;
  const others = and(
    requestedFrom(reader, requester.email),
    ne(tickets.id, id),
    ticketVisibleTo(reader),
  )!;
  return { ...(await countUpTo(others, MAX_COUNTED)), search: `requester:#${id} -#${id}` };
}
