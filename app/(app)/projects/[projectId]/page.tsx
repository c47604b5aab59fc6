import type { ReactNode } from "react";
import { loadResults } from "../../search/load-results";
import { TicketSearch } from "../../search/ticket-search";
import { loadProject } from "./load-project";
import { ProjectPage, projectTitle } from "./project-page";

export const generateMetadata = projectTitle("Tickets");

export default async function TicketsPage(
  props: PageProps<"/projects/[projectId]">,
): Promise<ReactNode> {
  const project = await loadProject(props);
  const results = await loadResults(await props.searchParams, project.id);
  return (
    <ProjectPage project={project} view="Tickets">
      <TicketSearch {...results} />
    </ProjectPage>
  );
}
