import { ChartGantt } from "lucide-react";
import type { ReactNode } from "react";
import { Live } from "@/components/live/live";
import { FilterMenus } from "@/components/search/filter-menus";
import { SearchBox } from "@/components/search/search-box";
import { SearchHelp } from "@/components/search/search-help";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { Pagination } from "@/components/ui/pagination";
import { load } from "@/lib/channels/web/load";
import { firstValue, paths, withQuery } from "@/lib/channels/web/paths";
import { paging } from "@/lib/platform/input/paging";
import { counted } from "@/lib/platform/text/humanize";
import { today } from "@/lib/platform/time/format";
import { DEFAULT_SCALE, periodOf } from "@/lib/tracker/roadmap/period";
import { type Lane, ROADMAP_LIMITS, getRoadmap } from "@/lib/tracker/roadmap/queries";
import { BadSearch } from "@/lib/tracker/search/bad-search";
import { carriedAddress } from "@/lib/tracker/search/carried";
import { definitionsFor } from "@/lib/tracker/search/custom/definitions";
import { addedFilters } from "@/lib/tracker/search/custom/names";
import { Notices } from "../../../search/notices";
import { loadProject } from "../load-project";
import { ProjectPage, projectTitle } from "../project-page";
import { Chart } from "./chart";
import type { Row } from "./items";
import { PeriodLinks } from "./period-links";

export const generateMetadata = projectTitle("Roadmap");

export default async function RoadmapPage(
  props: PageProps<"/projects/[projectId]/roadmap">,
): Promise<ReactNode> {
  const project = await loadProject(props);
  const query = await props.searchParams;
  const address = carriedAddress(query);
  const { search, ...view } = address;
  const lane = firstValue(query.lane);
  const { period, added, roadmap } = await load(async (user) => {
    const definitions = await definitionsFor(user, project.id);
    const period = periodOf(query, today(Date.now(), user.timeZone ?? "UTC"));
    const only = lane ? { lane, page: query.page } : undefined;
    const request = { projectId: project.id, search, definitions, period, only };
    return {
      period,
      added: addedFilters(definitions),
      roadmap: await getRoadmap(user, request).catch(BadSearch.keep),
    };
  });

  const from = query.from ? period.from : undefined;
  const scale = period.scale === DEFAULT_SCALE ? undefined : period.scale;
  const pathWith = (changes: object = {}): string =>
    withQuery(paths.roadmap(project.id), { ...view, search, scale, from, lane, ...changes });
  const filter = { projectId: project.id, search, path: pathWith({ search: null }) };
  const editable = project.rights.has("edit tickets");

  const rowsOf = ({ milestone, tickets, total }: Lane): Row[] => {
    const rows: Row[] = [
      milestone ? { type: "milestone", ...milestone } : { type: "heading" },
      ...tickets.map((ticket) => ({ type: "ticket" as const, ...ticket })),
    ];
    if (lane || total === tickets.length) return rows;
    const href = pathWith({ lane: milestone?.id ?? "none" });
    return [...rows, { type: "more", label: `Show all ${counted(total, "ticket")}`, href }];
  };

  return (
    <ProjectPage project={project} view="Roadmap" address={address} wide>
      <div className="mb-3 space-y-3">
        <div className="relative flex items-center gap-1 max-lg:flex-wrap">
          <SearchBox label="Filter the roadmap" {...filter} />
          <SearchHelp added={added} />
          <FilterMenus {...filter} sort={false} added={added} />
        </div>
        <Notices outcome={roadmap} path={filter.path} />
      </div>
      <PeriodLinks {...{ period, from }} path={pathWith({ scale: null, from: null })} />
      {lane && (
        <Link href={pathWith({ lane: null })} className="text-link mb-3 inline-block">
          Show all milestones
        </Link>
      )}
      {roadmap instanceof BadSearch ? null : roadmap.lanes.length === 0 ? (
        <EmptyState
          icon={ChartGantt}
          title="Nothing is planned for these days"
          action={
            editable && <ButtonLink href={paths.newMilestone(project.id)}>New Milestone</ButtonLink>
          }
        >
          The roadmap shows milestones, and tickets that have a start or due date.
        </EmptyState>
      ) : (
        <>
          <Chart
            {...{ period, editable }}
            projectId={project.id}
            rows={roadmap.lanes.flatMap(rowsOf)}
            path={pathWith({ from: null })}
          />
          {lane && (
            <Pagination paging={paging(query.page, roadmap.lanes[0]!.total)} path={pathWith()} />
          )}
          <div className="mt-2 space-y-1 text-xs text-muted">
            {roadmap.moreMilestones && (
              <p>Only the first {ROADMAP_LIMITS.milestones} milestones are shown.</p>
            )}
            <p>
              Tickets appear once they have a start or due date. An arrow leads from a blocker, and
              is dashed if that is due too late.
            </p>
            {editable && (
              <p id="roadmap-keys">
                Choose a bar to type its dates.{" "}
                <span className="pointer-coarse:hidden">
                  Or drag it or one of its ends. The left and right arrow keys move it, and with
                  Shift only its due date. Enter saves.
                </span>
              </p>
            )}
          </div>
        </>
      )}
      <Live projectId={project.id} />
    </ProjectPage>
  );
}
