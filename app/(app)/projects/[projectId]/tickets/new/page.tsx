import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Page } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { firstValue, paths } from "@/lib/channels/web/paths";
import { requireRight } from "@/lib/core/permissions";
import { toId } from "@/lib/platform/input/ids";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";
import { type TicketDetails, getTicket } from "@/lib/tracker/tickets/queries";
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
  const query = await props.searchParams;
  const parent = await loadParent(firstValue(query.parent), project);
  return (
    <Page
      narrow
      title={parent ? "New Sub-ticket" : "New Ticket"}
      trail={trailTo(project)}
      description={
        parent && (
          <>
            Its parent is{" "}
            <Link href={paths.ticket(parent)} className="text-link wrap-anywhere">
              #{parent.id} <bdi>{parent.title}</bdi>
            </Link>
          </>
        )
      }
    >
      <NewTicketForm
        repeatable
        project={project}
        typeName={firstValue(query.type)}
        milestoneId={toId(firstValue(query.milestone)) || parent?.milestoneId}
        parentId={parent?.id}
        start={
          parent && {
            title: firstValue(query.title),
            description: firstValue(query.description),
            confidential: parent.confidential,
          }
        }
        action={createTicketAction.bind(null, project.id)}
        cancel={parent ? paths.ticket(parent) : paths.project(project.id)}
      />
      {!parent && <ByMail projectId={project.id} />}
    </Page>
  );
}

async function loadParent(
  id: string | undefined,
  { rights }: ProjectDetails,
): Promise<TicketDetails | undefined> {
  if (!id) return undefined;
  return load((user) => {
    requireRight(rights, "edit tickets");
    return getTicket(user, id);
  });
}
