import type { ReactNode } from "react";
import { Live } from "@/components/live/live";
import { SearchBox } from "@/components/search/search-box";
import { SearchHelp } from "@/components/search/search-help";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { humanize } from "@/lib/platform/text/humanize";
import { BadSearch } from "@/lib/tracker/search/bad-search";
import { withTab } from "@/lib/tracker/search/edit";
import type { Results } from "./load-results";
import { Notices } from "./notices";
import { SaveOrRemoveSearch, SharedSearches } from "./saved";
import { SearchResults } from "./search-results";
import { TopicsBesideTickets, loadTopicsBesideTickets } from "./topics/beside-tickets";

/** The search bar and what it finds: the body of a project's page, and of the page for all projects. */
export async function TicketSearch({
  projectId,
  typed,
  search,
  view,
  viewProblems,
  added,
  outcome,
  selectable,
  shared,
  mayShare = false,
  firstSteps,
}: Results & { mayShare?: boolean; firstSteps?: ReactNode }): Promise<ReactNode> {
  const refused = outcome instanceof BadSearch;
  const topics =
    !refused &&
    !outcome.byAddedFilter &&
    (await loadTopicsBesideTickets({ projectId, search: typed }));
  const path = withQuery(paths.search(projectId), view);
  const notices = Object.entries(viewProblems).map(([name, problem]) => ({
    message: `${humanize(name)} ${problem}.`,
  }));
  const address = { search: search || withTab("", "all"), ...view };
  const saved = { projectId: projectId ?? null, address, shared, mayShare };
  const worthSaving = !refused && Boolean(typed || view.group || view.columns || view.layout);
  return (
    <div className="space-y-3">
      <div className="relative flex items-center gap-1">
        <SearchBox
          label={projectId ? "Search this project" : "Search tickets"}
          projectId={projectId}
          search={typed}
          path={path}
        />
        {worthSaving && <SaveOrRemoveSearch {...saved} />}
        <SearchHelp added={added.filters} />
      </div>
      <SharedSearches {...saved} />
      <Notices outcome={outcome} path={path} />
      <Notices outcome={{ notices }} path={path} />
      <Live projectId={projectId} />
      {!refused && (
        <SearchResults
          {...{ projectId, typed, search, view, added, selectable, firstSteps }}
          list={outcome}
          topicsFound={topics && topics.matches.length > 0}
        />
      )}
      {topics && <TopicsBesideTickets projectId={projectId} {...topics} />}
    </div>
  );
}
