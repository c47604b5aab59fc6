import type { Count, Paging } from "@/lib/platform/input/paging";
import type { Search } from "@/lib/tracker/search/compile";
import { isPastEveryTicket } from "@/lib/tracker/search/results";
import { countFolded, treeSlice } from "@/lib/tracker/search/tree";
import { slicedPage } from "./sliced-page";

export interface Tree {
  /** For each row of the page, by its ticket's id. `opens` is set if its children follow, if only on the next page. */
  places: Record<number, { depth: number; opens: boolean }>;
  folded: number[];
  /** How many tickets the folds leave out, on all pages. */
  leftOut: Count;
}

/** One page of a tree. `found` is the count of the search's tickets. */
export async function treePage(
  search: Search,
  folded: number[],
  found: Count,
  page: number,
): Promise<{ ids: number[]; paging: Paging; tree: Tree }> {
  const leftOut = await countFolded(search, folded);
  const { rows, next, paging } = await slicedPage(
    async (offset, limit) =>
      (await isPastEveryTicket(offset))
        ? []
        : treeSlice(search, { folded, offset, limit, isLong: found.more }),
    { count: Math.max(0, found.count - leftOut.count), more: found.more },
    page,
  );
  const places = rows.map(({ id, depth }, index) => {
    const opens = ((rows[index + 1] ?? next)?.depth ?? 0) > depth;
    return [id, { depth, opens }] as const;
  });
  return {
    ids: rows.map(({ id }) => id),
    paging,
    tree: { places: Object.fromEntries(places), folded, leftOut },
  };
}
