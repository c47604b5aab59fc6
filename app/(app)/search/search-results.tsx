import { Download, Inbox, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { DisplayMenu } from "@/components/search/display-menu";
import { FilterMenus } from "@/components/search/filter-menus";
import { TicketRows } from "@/components/tickets/ticket-rows";
import { ButtonLink, DownloadLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { Pagination } from "@/components/ui/pagination";
import { Tabs } from "@/components/ui/tabs";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { printCount } from "@/lib/platform/input/paging";
import { humanize } from "@/lib/platform/text/humanize";
import { TABS, type Tab, splitTab, withTab } from "@/lib/tracker/search/edit";
import { parseQuery } from "@/lib/tracker/search/syntax";
import type { TicketList } from "@/lib/tracker/tickets/list";
import { Selection } from "./bulk/selection";
import type { Results } from "./load-results";

type SearchResultsProps = Omit<Results, "outcome" | "viewProblems" | "shared"> & {
  list: TicketList;
  /** What to offer while there is no ticket at all. */
  firstSteps?: ReactNode;
  /** Whether matching topics are shown below. */
  topicsFound: boolean;
};

export function SearchResults(props: SearchResultsProps): ReactNode {
  const { projectId, typed, search, view, added, list } = props;
  const { byLastChange, tree } = list;
  const folded = tree?.folded.join();
  const path = withQuery(paths.search(projectId), view);
  const pathOf = (tab: Tab): string => {
    const query = withTab(search, tab);
    return withQuery(path, { search: projectId && query === "is:open" ? undefined : query });
  };

  return (
    <div>
      <div className="mb-3 flex flex-wrap items-center gap-y-1 max-lg:[&>[role=group]]:order-last [&>nav]:mr-auto [&>nav]:mb-0">
        <Tabs
          label="Tickets by state"
          tabs={TABS.map((tab) => ({
            label: humanize(tab),
            href: pathOf(tab),
            current: tab === list.tab,
            ...list.counts[tab],
          }))}
        />
        <FilterMenus search={search} projectId={projectId} path={path} added={added.filters} />
        <DisplayMenu
          {...{ projectId, byLastChange, folded }}
          added={added.columns}
          address={{ search: typed, ...view }}
          page={list.paging.page}
        />
      </div>
      {list.tickets.length > 0 ? (
        <Selection projectId={projectId}>
          <TicketRows
            tickets={list.tickets}
            groups={list.groups}
            tree={tree}
            columns={view.columns}
            byLastChange={byLastChange}
            withProject={!projectId}
            selectable={props.selectable}
          />
        </Selection>
      ) : (
        <NoResults {...props} />
      )}
      {tree && tree.leftOut.count > 0 && (
        <p className="mt-2 text-xs text-muted">
          {printCount(tree.leftOut)}{" "}
          {tree.leftOut.count === 1 ? "sub-ticket is" : "sub-tickets are"} folded away.{" "}
          <Link href={withQuery(path, { search: typed })} className="text-link">
            Unfold all
          </Link>
        </p>
      )}
      <Pagination paging={list.paging} path={path} query={{ search: typed, folded }} />
      {list.tickets.length > 0 && (
        <div className="mt-3 flex flex-wrap justify-end gap-1">
          <DownloadLink look="quiet" size="small" href={paths.exportSearch(projectId, search)}>
            <Download className="size-3.5" /> Export as CSV
          </DownloadLink>
          {projectId && (
            <DownloadLink look="quiet" size="small" href={paths.exportProject(projectId)}>
              <Download className="size-3.5" /> Export project as JSON
            </DownloadLink>
          )}
        </div>
      )}
    </div>
  );
}

function NoResults({
  projectId,
  search,
  view,
  firstSteps,
  topicsFound,
  list: { tab, counts },
}: SearchResultsProps): ReactNode {
  const filtered = splitTab(parseQuery(search)).rest.length > 0;
  if (topicsFound) {
    const kind = counts.all.count > 0 ? `${tab} tickets` : "tickets";
    return <p className="text-muted">No {kind} match.</p>;
  }
  if (counts.all.count > 0) {
    return (
      <EmptyState icon={Inbox} title={`No ${tab} tickets`}>
        Every ticket {filtered ? "that matches" : "here"} is{" "}
        {tab === "open" ? "closed" : "still open"}.
      </EmptyState>
    );
  }
  if (!filtered) {
    return (
      <EmptyState icon={Inbox} title="No tickets yet" action={firstSteps}>
        Bugs, requests and tasks filed in {projectId ? "this project" : "your projects"} are listed
        here.
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={SearchX}
      title="No tickets match"
      action={
        projectId && (
          <ButtonLink href={withQuery(paths.search(null, search), view)}>
            Search all projects
          </ButtonLink>
        )
      }
    >
      Every word and every filter must hold. Try fewer, or only the beginning of a word.
    </EmptyState>
  );
}
