import { Plus, Settings } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Page } from "@/components/ui/page";
import type { ProjectDetails } from "@/lib/projects/queries";
import { paths } from "@/lib/web/paths";
import { WatchProject } from "../../_watching/watch-project";
import { titled, trailTo } from "../trail";
import { type ProjectRoute, loadProject } from "./load-project";

const VIEWS = {
  Tickets: "",
  Board: "/board",
  Discussions: "/topics",
  Overview: "/overview",
  Activity: "/activity",
};

type View = keyof typeof VIEWS;

export function projectTitle(view: View): (props: ProjectRoute) => Promise<Metadata> {
  return async (props) =>
    titled(view === "Tickets" ? undefined : view, (await loadProject(props)).name);
}

interface ProjectPageProps {
  project: ProjectDetails;
  view: View;
  wide?: boolean;
  children: ReactNode;
}

/** The frame of every view of a project. */
export function ProjectPage({ project, view, wide, children }: ProjectPageProps): ReactNode {
  return (
    <Page
      wide={wide}
      title={project.name}
      trail={trailTo()}
      description={project.description}
      actions={
        <>
          <WatchProject projectId={project.id} />
          {project.rights.has("manage") && (
            <ButtonLink href={paths.projectSettings(project.id)}>
              <Settings /> Edit Project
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
      <nav
        aria-label="Project"
        className="-mt-2 mb-4 flex gap-x-2.5 overflow-x-auto border-b max-sm:text-[13px] sm:gap-x-5"
      >
        {Object.entries(VIEWS).map(([name, path]) => (
          <Link
            key={name}
            href={paths.project(project.id) + path}
            aria-current={name === view ? "page" : undefined}
            className="border-b-2 border-transparent py-2 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
          >
            {name}
          </Link>
        ))}
      </nav>
      {children}
    </Page>
  );
}
