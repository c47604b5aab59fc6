import { and, eq } from "drizzle-orm";
import { tickets } from "@/db/schema";
import type { Count } from "@/lib/platform/input/paging";
import type { Actor } from "@/lib/core/permissions";
import { compileSearch } from "@/lib/tracker/search/compile";
import { countLimit, countUpTo } from "@/lib/tracker/search/counts";
import { chosenValues } from "@/lib/tracker/search/edit";
import { ORDERS } from "@/lib/tracker/search/orders";
import type { Notice } from "@/lib/tracker/search/reading";
import { resultIds } from "@/lib/tracker/search/results";
import { type StateSummary, listStates } from "@/lib/tracker/states/queries";
import { type TicketRow, ticketRows } from "./list";

export const CARDS_AT_FIRST = 20;

/** Past this a column sends its reader to the list, which pages. */
export const MOST_CARDS = 500;

export interface Column extends Count {
  state: StateSummary;
  cards: TicketRow[];
}

interface BoardRequest {
  projectId: number;
  search?: string;
  /** By state id, how many cards to show where more than the first few were asked for. */
  shown?: Record<number, number>;
}

/** A column for each state. Last changed first unless the search sorts, so a moved card lands on top. Throws `BadSearch`. */
export async function getBoard(
  actor: Actor,
  { projectId, search = "", shown = {} }: BoardRequest,
): Promise<{ columns: Column[]; notices: Notice[] }> {
  const [found, states] = await Promise.all([
    compileSearch(actor, { search, projectId }),
    listStates(),
  ]);
  const order = chosenValues(search, "sort").length > 0 ? found.order : ORDERS.updated;
  const columns = await Promise.all(
    states.map(async (state) => {
      const limit = Math.min(MOST_CARDS, Math.max(CARDS_AT_FIRST, shown[state.id] ?? 0));
      const where = and(found.where, eq(tickets.stateId, state.id))!;
      const [total, ids] = await Promise.all([
        countUpTo(where, countLimit(found)),
        resultIds({ ...found, where, order, ranks: undefined }, 0, limit),
      ]);
      return { state, total, ids };
    }),
  );
  const rows = await ticketRows(
    actor,
    columns.flatMap(({ ids }) => ids),
  );
  return {
    columns: columns.map(({ state, total }) => ({
      state,
      ...total,
      cards: rows.filter((row) => row.state.id === state.id),
    })),
    notices: found.notices,
  };
}
