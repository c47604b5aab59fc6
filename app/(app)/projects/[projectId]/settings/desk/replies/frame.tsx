import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { paths } from "@/lib/channels/web/paths";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";
import { titleMetadata, trailTo } from "../../../../trail";
import { type ProjectRoute, loadProject } from "../../../load-project";
import { DeskSettingsPage } from "../desk-settings-page";

export async function repliesTitle(props: ProjectRoute): Promise<Metadata> {
  return titleMetadata("Saved replies", (await loadProject(props, "view internal")).name);
}

interface RepliesFrameProps {
  project: ProjectDetails;
  children: ReactNode;
}

/** The team comes here too, and gets no tabs of the settings that it cannot open. */
export function RepliesFrame({ project, children }: RepliesFrameProps): ReactNode {
  if (project.rights.has("manage")) {
    return (
      <DeskSettingsPage project={project} part="Saved replies">
        {children}
      </DeskSettingsPage>
    );
  }
  const desk = project.publicAddress ? [{ label: "Help desk", href: paths.desk(project.id) }] : [];
  return (
    <Page narrow title="Saved replies" trail={[...trailTo(project), ...desk]}>
      {children}
    </Page>
  );
}
