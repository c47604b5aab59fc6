import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import type { Count } from "@/lib/platform/input/paging";
import { type SearchRequest, compileSearch } from "@/lib/tracker/search/compile";
import { cappedCount } from "@/lib/tracker/search/count-limits";
import { countLimit } from "@/lib/tracker/search/counts";
import { chosenValues } from "@/lib/tracker/search/edit";
import { BY_HAND } from "@/lib/tracker/search/orders";
import type { EstimateSum } from "@/lib/tracker/search/planning/estimate-sum";
import { sumEstimates } from "@/lib/tracker/search/planning/sums";
import type { Notice } from "@/lib/tracker/search/query-translator";
import type { StateSummary } from "@/lib/tracker/states/queries";
import { readPlainColumns, readSearchedColumns } from "./board-columns";
import { type TicketRow, showsEstimates, ticketRows } from "./list";

export const INITIAL_CARDS = 20;

/** A column shows at most this many cards, and links to the paged list for the rest. */
export const MAX_CARDS = 500;

export interface Column extends Count {
  state: StateSummary;
  /** Whether this is the state in which new tickets start. */
  isDefault: boolean;
  cards: TicketRow[];
  /** Of all its tickets, and not only of the cards. */
  estimates?: EstimateSum;
}

interface BoardRequest extends SearchRequest {
  projectId: number;
  /** How many cards to show in each column that the viewer has expanded, keyed by state id. */
  shown?: Record<number, number>;
}

/**
 * A project's tickets, in one column for each state. Unless the search sorts them, they are in the
 * order by hand, and `sort` is missing. Throws `BadSearch`.
 */
export async function getBoard(
  actor: Actor,
  { projectId, search = "", definitions, shown = {} }: BoardRequest,
): Promise<{ columns: Column[]; notices: Notice[]; sort?: string }> {
  const found = await compileSearch(actor, { search, projectId, definitions });
  const states = (await found.scope.states()).filter(({ used }) => used);
  const stateIds = states.map(({ id }) => id);
  const sort = found.order === BY_HAND ? undefined : chosenValues(search, "sort").at(-1);
  const order = sort ? found : { order: BY_HAND };
  const cardsIn = ({ id }: StateSummary): number =>
    Math.min(MAX_CARDS, Math.max(INITIAL_CARDS, shown[id] ?? 0));
  const request = {
    where: found.where,
    countLimit: countLimit(found),
    cards: Math.max(...states.map(cardsIn)),
  };
  const read = await (search
    ? readSearchedColumns(request, stateIds, order)
    : readPlainColumns(request, stateIds));

  const columns = states.map(({ isDefault, used, projectId: _, ...state }) => {
    // The row is missing if the state was deleted between the two queries.
    const { count = 0, ticketIds = [] } = read.find(({ stateId }) => stateId === state.id) ?? {};
    return {
      state,
      isDefault,
      total: cappedCount(count, request.countLimit),
      ids: ticketIds.slice(0, cardsIn(state)),
    };
  });
  const rows = await ticketRows(
    actor,
    columns.flatMap(({ ids }) => ids),
  );
  const inState = columns.map(({ state }) => eq(tickets.stateId, state.id));
  const sums = (await showsEstimates(found, rows)) ? await sumEstimates(found, inState) : [];
  return {
    columns: columns.map(({ state, isDefault, total }, index) => ({
      state,
      isDefault,
      ...total,
      estimates: sums[index],
      cards: rows.filter((row) => row.state.id === state.id),
    })),
    notices: found.notices,
    sort,
  };
}

/** Whether the board shows this ticket under a search. Throws `BadSearch`. */
export async function isOnBoard(
  actor: Actor,
  request: Omit<BoardRequest, "shown">,
  ticketId: number,
): Promise<boolean> {
  const { where } = await compileSearch(actor, request);
  return (await db().$count(tickets, and(where, eq(tickets.id, ticketId)))) > 0;
}
