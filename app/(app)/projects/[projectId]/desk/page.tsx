import type { ReactNode } from "react";
import { Live } from "@/components/live/live";
import { TicketRows } from "@/components/tickets/ticket-rows";
import { Alert } from "@/components/ui/alert";
import { Link } from "@/components/ui/link";
import { Pagination } from "@/components/ui/pagination";
import { requestStartTime } from "@/lib/channels/web/current-user";
import { load } from "@/lib/channels/web/load";
import { firstValue, paths } from "@/lib/channels/web/paths";
import { bulkActions } from "@/lib/tracker/bulk/choices";
import { QUEUES, listQueue, searchOf } from "@/lib/tracker/desks/queues";
import { Selection } from "../../../search/bulk/selection";
import { loadProject } from "../load-project";
import { ProjectPage, projectTitle } from "../project-page";
import { ClockRefresher } from "./clock-refresher";
import { EmptyQueue } from "./empty-queue";
import { FIRST_QUEUE, QueueTabs, queuePath } from "./queue-tabs";
import { WaitCells } from "./wait-cells";

export const generateMetadata = projectTitle("Help desk");

/** The wait takes the place of the day of filing. */
const COLUMNS = "state,type,priority,tag,assignee,comments";

export default async function QueuesPage(
  props: PageProps<"/projects/[projectId]/desk">,
): Promise<ReactNode> {
  const project = await loadProject(props, "view internal");
  const query = await props.searchParams;
  const queue = QUEUES.find((name) => name === firstValue(query.queue)) ?? FIRST_QUEUE;
  const [{ tickets, waits, paging }, actions] = await load((user) =>
    Promise.all([listQueue(user, project, queue, query.page), bulkActions(user, project.id)]),
  );
  const search = searchOf(queue);

  return (
    <ProjectPage project={project} view="Help desk">
      {project.publicAddress === null && (
        <div className="mb-4">
          <Alert tone="warning">
            <p>
              The help desk is off, so nobody can write in and no reply is mailed.{" "}
              {project.rights.has("manage") && (
                <Link href={paths.deskSettings(project.id)} className="text-link">
                  Go to its settings
                </Link>
              )}
            </p>
          </Alert>
        </div>
      )}
      <QueueTabs project={project} current={queue} />
      {tickets.length > 0 ? (
        <>
          <Selection
            key={queue}
            projectId={project.id}
            list={String(new URLSearchParams({ search }))}
          >
            <TicketRows
              tickets={tickets}
              columns={COLUMNS}
              selectable={actions.length > 0}
              asides={Object.fromEntries(
                waits.map((wait) => [wait.id, <WaitCells key={wait.id} {...wait} />]),
              )}
            />
          </Selection>
          <Pagination paging={paging} path={queuePath(project.id, queue)} />
          <p className="mt-3 flex flex-wrap justify-end gap-x-4 text-xs *:py-1">
            <Link href={paths.savedReplies(project.id)} className="text-link">
              Saved replies
            </Link>
            <Link href={paths.search(project.id, search)} className="text-link">
              Filter, save or export this queue
            </Link>
          </p>
        </>
      ) : (
        <EmptyQueue project={project} queue={queue} />
      )}
      <Live projectId={project.id} />
      <ClockRefresher renderedAt={requestStartTime()} />
    </ProjectPage>
  );
}
