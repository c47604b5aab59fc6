import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { TimeReport } from "../../../_time/report";
import { loadProject } from "../load-project";
import { ProjectPage, projectTitle } from "../project-page";

export const generateMetadata = projectTitle("Time");

export default async function ProjectTimePage(
  props: PageProps<"/projects/[projectId]/time">,
): Promise<ReactNode> {
  const project = await loadProject(props, "view internal");
  return (
    <ProjectPage project={project} view="Time">
      {!project.tracksTime && (
        <div className="mb-4">
          <Alert>
            This project takes no new time. A project admin can tick “Track time” in its settings.
          </Alert>
        </div>
      )}
      <TimeReport projectId={project.id} params={await props.searchParams} />
    </ProjectPage>
  );
}
