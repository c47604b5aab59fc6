import { redirect } from "next/navigation";
import { bulkActions } from "@/lib/tracker/bulk/choices";
import { NotFound } from "@/lib/platform/errors";
import type { Actor } from "@/lib/core/permissions";
import { BadSearch } from "@/lib/tracker/search/bad-search";
import { type TicketList, listTickets } from "@/lib/tracker/tickets/list";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { load } from "@/lib/channels/web/load";
import { paths, single } from "@/lib/channels/web/paths";

export interface Results {
  projectId?: number;
  /** What the address asks for, and what was run: with no query, a project shows its open tickets. */
  typed: string;
  search: string;
  outcome: TicketList | BadSearch;
  /** The person may change tickets in bulk here. */
  selectable: boolean;
}

export function loadResults(
  query: Record<string, string | string[] | undefined>,
  projectId?: number,
): Promise<Results> {
  const typed = single(query.search)?.trim() ?? "";
  const search = typed || (projectId ? "is:open" : "");
  return load(async (user) => {
    await goToNumber(user, typed);
    const [outcome, actions] = await Promise.all([
      listTickets(user, { search, projectId, page: query.page }).catch(BadSearch.keep),
      bulkActions(user, projectId),
    ]);
    return { projectId, typed, search, outcome, selectable: actions.length > 0 };
  });
}

/** `#12` alone leads to that ticket, in whichever project. A hidden one is searched for like any text. */
async function goToNumber(user: Actor, typed: string): Promise<void> {
  if (!/^#\d+$/.test(typed)) return;
  const ticket = await getTicket(user, typed.slice(1)).catch(NotFound.ignore);
  if (ticket) redirect(paths.ticket(ticket));
}
