import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { firstValue, paths } from "@/lib/channels/web/paths";
import { toId } from "@/lib/platform/input/ids";
import { titleMetadata, trailTo } from "../../../trail";
import { type ProjectRoute, loadProject } from "../../load-project";
import { createTicketAction } from "../actions";
import { NewTicketForm } from "../new-ticket-form";
import { ByMail } from "./by-mail";

export async function generateMetadata(props: ProjectRoute): Promise<Metadata> {
  return titleMetadata("New Ticket", (await loadProject(props, "create tickets")).name);
}

export default async function NewTicketPage(
  props: PageProps<"/projects/[projectId]/tickets/new">,
): Promise<ReactNode> {
  const project = await loadProject(props, "create tickets");
  return (
    <Page narrow title="New Ticket" trail={trailTo(project)}>
      <NewTicketForm
        repeatable
        project={project}
        typeName={firstValue((await props.searchParams).type)}
        milestoneId={toId(firstValue((await props.searchParams).milestone))}
        action={createTicketAction.bind(null, project.id)}
        cancel={paths.project(project.id)}
      />
      <ByMail projectId={project.id} />
    </Page>
  );
}
