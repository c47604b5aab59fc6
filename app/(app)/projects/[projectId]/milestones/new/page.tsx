import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { paths } from "@/lib/channels/web/paths";
import { titleMetadata } from "../../../trail";
import { type ProjectRoute, loadProject } from "../../load-project";
import { createMilestoneAction } from "../actions";
import { MilestoneForm } from "../milestone-form";
import { trailToMilestones } from "../trail";

export async function generateMetadata(props: ProjectRoute): Promise<Metadata> {
  return titleMetadata("New Milestone", (await loadProject(props, "edit tickets")).name);
}

export default async function NewMilestonePage(props: ProjectRoute): Promise<ReactNode> {
  const project = await loadProject(props, "edit tickets");
  return (
    <Page narrow title="New Milestone" trail={trailToMilestones(project)}>
      <MilestoneForm
        action={createMilestoneAction.bind(null, project.id)}
        cancel={paths.milestones(project.id)}
      />
    </Page>
  );
}
