import { Milestone, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Live } from "@/components/live/live";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { Pagination } from "@/components/ui/pagination";
import { ROW_LINK, Row, RowText, Rows } from "@/components/ui/rows";
import { Tabs } from "@/components/ui/tabs";
import { load } from "@/lib/channels/web/load";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { type MilestoneList, listMilestones } from "@/lib/tracker/milestones/queries";
import { loadProject } from "../load-project";
import { ProjectPage, projectTitle } from "../project-page";
import { MilestoneProgress } from "./progress";
import { Schedule } from "./schedule";

export const generateMetadata = projectTitle("Milestones");

export default async function MilestonesPage(
  props: PageProps<"/projects/[projectId]/milestones">,
): Promise<ReactNode> {
  const project = await loadProject(props);
  const { tab, page } = await props.searchParams;
  const closed = tab === "closed";
  const { milestones, counts, paging } = await load((user) =>
    listMilestones(user, project.id, { closed, page }),
  );
  const path = withQuery(paths.milestones(project.id), { tab: closed ? "closed" : null });
  const create = project.rights.has("edit tickets") && (
    <ButtonLink href={paths.newMilestone(project.id)}>
      <Plus /> New Milestone
    </ButtonLink>
  );

  return (
    <ProjectPage project={project} view="Milestones">
      {counts.open + counts.closed === 0 ? (
        <EmptyState icon={Milestone} title="No milestones yet" action={create}>
          A milestone gathers the tickets of a release and shows how far along they are. With a
          start date and a due date, it is a sprint.
        </EmptyState>
      ) : (
        <>
          <div className="flex flex-wrap items-start justify-between gap-x-3">
            <Tabs
              label="Open or closed"
              tabs={[
                {
                  label: "Open",
                  href: paths.milestones(project.id),
                  current: !closed,
                  count: counts.open,
                },
                {
                  label: "Closed",
                  href: withQuery(paths.milestones(project.id), { tab: "closed" }),
                  current: closed,
                  count: counts.closed,
                },
              ]}
            />
            {create}
          </div>
          {milestones.length > 0 ? (
            <MilestoneRows milestones={milestones} />
          ) : (
            <EmptyState icon={Milestone} title={`No ${closed ? "closed" : "open"} milestones`}>
              {closed
                ? "A milestone is kept here, with its chart, once it is closed."
                : "All of them have been closed."}
            </EmptyState>
          )}
          <Pagination paging={paging} path={path} />
        </>
      )}
      <Live projectId={project.id} />
    </ProjectPage>
  );
}

function MilestoneRows({ milestones }: Pick<MilestoneList, "milestones">): ReactNode {
  return (
    <Rows aria-label="Milestones">
      {milestones.map(({ id, projectId, name, startOn, dueOn, closedAt, progress }) => (
        <Row key={id} className="gap-x-8 gap-y-2 py-3">
          <RowText
            title={
              <Link href={paths.milestone({ id, projectId })} className={ROW_LINK}>
                <bdi>{name}</bdi>
              </Link>
            }
          >
            <Schedule {...{ startOn, dueOn, closedAt }} />
          </RowText>
          <div className="w-full sm:w-72">
            <MilestoneProgress label={`Progress of ${name}`} progress={progress} />
          </div>
        </Row>
      ))}
    </Rows>
  );
}
