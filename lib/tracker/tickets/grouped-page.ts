import type { Count, Paging } from "@/lib/platform/input/paging";
import type { Search } from "@/lib/tracker/search/compile";
import { groupingNamed } from "@/lib/tracker/search/groups/groupings";
import { type PageGroup, groupResults } from "@/lib/tracker/search/groups/results";
import { sumEstimates } from "@/lib/tracker/search/planning/sums";
import { slicedPage } from "./sliced-page";

export interface GroupedPage {
  ids: number[];
  paging: Paging;
  groups: PageGroup[];
  /** The groups with the sums of their estimates, which take another query. */
  summedGroups: () => Promise<PageGroup[]>;
}

/** One page of a grouped list. `found` is the count of the search's tickets. */
export async function groupedPage(
  search: Search,
  group: string,
  found: Count,
  page: number,
): Promise<GroupedPage> {
  const results = await groupResults(search, await groupingNamed(group, search.scope), found);
  const { rows, paging } = await slicedPage(
    (offset, limit) => results.slice(offset, limit),
    results.total,
    page,
  );
  const groups = await results.groupsOf(rows);
  return {
    ids: rows.map(({ id }) => id),
    paging,
    groups,
    async summedGroups() {
      const sums = await sumEstimates(
        search,
        groups.map(({ key }) => results.inGroup(key)),
      );
      return groups.map((one, index) => ({ ...one, estimates: sums[index] }));
    },
  };
}
