import type { ReactNode } from "react";
import { FilterMenus } from "@/components/search/filter-menus";
import { SearchBox } from "@/components/search/search-box";
import { SearchHelp } from "@/components/search/search-help";
import { load } from "@/lib/channels/web/load";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { projectOverview } from "@/lib/tracker/history/trend";
import { BadSearch } from "@/lib/tracker/search/bad-search";
import { carriedAddress } from "@/lib/tracker/search/carried";
import { definitionsFor } from "@/lib/tracker/search/custom/definitions";
import { addedFilters } from "@/lib/tracker/search/custom/names";
import { narrowsTickets } from "@/lib/tracker/search/edit";
import { Notices } from "../../../search/notices";
import { loadProject } from "../load-project";
import { ProjectPage, projectTitle } from "../project-page";
import { Figures, PERIODS } from "./figures";
import { ResponseTimes } from "./response-times";

export const generateMetadata = projectTitle("Overview");

export default async function OverviewPage(
  props: PageProps<"/projects/[projectId]/overview">,
): Promise<ReactNode> {
  const project = await loadProject(props);
  const query = await props.searchParams;
  const address = carriedAddress(query);
  const { search, ...view } = address;
  const chosenDays = PERIODS.find((period) => String(period) === query.days);
  const days = chosenDays ?? 30;
  const [overview, added] = await load((user) =>
    Promise.all([
      projectOverview(user, project.id, days, search).catch(BadSearch.keep),
      definitionsFor(user, project.id).then(addedFilters),
    ]),
  );
  const path = withQuery(`${paths.project(project.id)}/overview`, { ...view, days: chosenDays });
  const filter = { projectId: project.id, search, path };

  return (
    <ProjectPage project={project} view="Overview" address={address}>
      <div className="mb-5 space-y-3">
        <div className="relative flex items-center gap-1 max-lg:flex-wrap">
          <SearchBox label="Filter the overview" {...filter} />
          <SearchHelp added={added} />
          <FilterMenus {...filter} sort={false} added={added} />
        </div>
        <Notices outcome={overview} path={path} />
      </div>
      {!(overview instanceof BadSearch) && (
        <Figures projectId={project.id} {...{ overview, address, days, path }}>
          <ResponseTimes project={project} days={days} filtered={narrowsTickets(search)} />
        </Figures>
      )}
    </ProjectPage>
  );
}
