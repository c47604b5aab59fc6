import { redirect } from "next/navigation";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import type { Actor } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { bulkActions } from "@/lib/tracker/bulk/choices";
import type { SavedSearch } from "@/lib/tracker/saved-searches/queries";
import { type ListView, listAddress } from "@/lib/tracker/search/address";
import { BadSearch } from "@/lib/tracker/search/bad-search";
import { definitionsFor } from "@/lib/tracker/search/custom/definitions";
import { type AddedFilter, addedFilters } from "@/lib/tracker/search/custom/names";
import { type AddedColumn, addedColumns, checkView } from "@/lib/tracker/search/view";
import { listSharedSearches } from "@/lib/tracker/shared-searches/queries";
import { type TicketList, type TicketRow, listTickets } from "@/lib/tracker/tickets/list";
import { getTicket } from "@/lib/tracker/tickets/queries";

export interface Results {
  projectId?: number;
  /**
   * The query in the URL. `search` is the one that ran: in a project, an empty query becomes
   * `is:open`.
   */
  typed: string;
  search: string;
  view: ListView;
  /** What is wrong with the `group`, `columns` and `layout` in the URL. The list is shown without that part. */
  viewProblems: ListView;
  /** The type, planning and the custom fields, as far as there are any. */
  added: { filters: AddedFilter[]; columns: AddedColumn[] };
  outcome: TicketList | BadSearch;
  /** Whether the person may change tickets in bulk here. */
  selectable: boolean;
  shared: SavedSearch[];
}

export function loadResults(
  query: Record<string, string | string[] | undefined>,
  projectId?: number,
): Promise<Results> {
  const { search: typed, ...asked } = listAddress(query);
  const search = typed || (projectId ? "is:open" : "");
  return load(async (user) => {
    await goToNumber(user, typed);
    const [definitions, actions, shared] = await Promise.all([
      definitionsFor(user, projectId),
      bulkActions(user, projectId),
      projectId ? listSharedSearches(user, projectId) : [],
    ]);
    const { view, problems: viewProblems } = checkView(asked, addedColumns(definitions));
    const request = {
      search,
      projectId,
      definitions,
      ...view,
      page: query.page,
      folded: query.folded,
    };
    const outcome = await listTickets(user, request).catch(BadSearch.keep);
    const inUse = planningIn(view, outcome instanceof BadSearch ? [] : outcome.tickets);
    const added = { filters: addedFilters(definitions), columns: addedColumns(definitions, inUse) };
    return {
      projectId,
      typed,
      search,
      view,
      viewProblems,
      added,
      outcome,
      shared,
      selectable: actions.length > 0,
    };
  });
}

/** The parts of planning that a page has or asks for. Finding out for the whole project would take a query. */
function planningIn({ group = "", columns = "" }: ListView, rows: TicketRow[]): string[] {
  return [
    group,
    ...columns.split(","),
    ...(rows.some((row) => row.milestone) ? ["milestone"] : []),
    ...(rows.some((row) => row.estimate !== null || row.estimateBelow) ? ["estimate"] : []),
    ...(rows.some((row) => row.parent ?? row.children) ? ["parent"] : []),
  ];
}

/**
 * `#12` alone redirects to that ticket, in any project. If it is hidden, `#12` is searched as text.
 */
async function goToNumber(user: Actor, typed: string): Promise<void> {
  if (!/^#\d+$/.test(typed)) return;
  const ticket = await getTicket(user, typed.slice(1)).catch(NotFound.ignore);
  if (ticket) redirect(paths.ticket(ticket));
}
