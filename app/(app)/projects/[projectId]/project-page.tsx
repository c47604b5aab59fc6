import { Plus, Settings } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Markdown } from "@/components/ui/markdown";
import { Page } from "@/components/ui/page";
import { paths, withQuery } from "@/lib/channels/web/paths";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";
import { type CarriedAddress, leavingList, returningToList } from "@/lib/tracker/search/carried";
import { PROJECT_TABS } from "../../_shell/pages";
import { UnheardWarning, WatchProject } from "../../_watching/watch-project";
import { titleMetadata, trailTo } from "../trail";
import { type ProjectRoute, loadProject } from "./load-project";

type View = keyof typeof PROJECT_TABS | "Milestones" | "Roadmap" | "Time" | "Help desk";

export function projectTitle(view: View): (props: ProjectRoute) => Promise<Metadata> {
  return async (props) =>
    titleMetadata(view === "Tickets" ? undefined : view, (await loadProject(props)).name);
}

interface ProjectPageProps {
  project: ProjectDetails;
  view: View;
  /** The filter, grouping and columns, which the tabs take to the other filtered views. */
  address?: CarriedAddress;
  wide?: boolean;
  children: ReactNode;
}

/** The header and tabs that every view of a project shares. */
export function ProjectPage({
  project,
  view,
  address,
  wide,
  children,
}: ProjectPageProps): ReactNode {
  const pages = tabsOf(project, view);
  if (address) {
    const carried = view === "Tickets" ? leavingList(address) : address;
    pages.Tickets = withQuery(pages.Tickets, returningToList(address));
    pages.Board = withQuery(pages.Board, carried);
    pages.Overview = withQuery(pages.Overview, carried);
  }
  return (
    <Page
      wide={wide}
      title={project.name}
      trail={trailTo()}
      description={
        project.description && (
          <div className="[&_.markdown>*]:my-0.5 [&_.markdown>*]:text-[1em]">
            <Markdown text={project.description} />
          </div>
        )
      }
      tabs={{
        label: "Project",
        pages,
        base: paths.project(project.id),
        current: view,
      }}
      actions={
        <>
          <WatchProject projectId={project.id} />
          {project.rights.has("manage") && (
            <ButtonLink href={paths.projectSettings(project.id)}>
              <Settings /> <span className="max-sm:sr-only">Edit Project</span>
            </ButtonLink>
          )}
          {project.rights.has("create tickets") && (
            <ButtonLink href={paths.newTicket(project.id)} look="primary">
              <Plus /> New Ticket
            </ButtonLink>
          )}
        </>
      }
    >
      <UnheardWarning projectId={project.id} />
      {children}
    </Page>
  );
}

/** Planning and the help desk take no room until they are used. The page that is open always has its tab. */
function tabsOf(project: ProjectDetails, view: View): typeof PROJECT_TABS {
  const { Tickets, Board, ...others } = PROJECT_TABS;
  const plans = project.hasMilestones || view === "Milestones" || view === "Roadmap";
  const logs = (project.tracksTime && project.rights.has("view internal")) || view === "Time";
  const answers = project.publicAddress !== null && project.rights.has("view internal");
  return {
    Tickets,
    ...((answers || view === "Help desk") && { "Help desk": "/desk" }),
    Board,
    ...(plans && { Milestones: "/milestones", Roadmap: "/roadmap" }),
    ...(logs && { Time: "/time" }),
    ...others,
  };
}
