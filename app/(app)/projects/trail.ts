import type { Metadata } from "next";
import type { Crumb } from "@/components/ui/page";
import type { ProjectName } from "@/lib/tracker/projects/queries";
import { paths } from "@/lib/channels/web/paths";

/** The way down to a page below the list of projects, or below one of them. */
export function trailTo(project?: ProjectName | null): Crumb[] {
  const projects = { label: "Projects", href: "/projects" };
  return project
    ? [projects, { label: project.name, href: paths.project(project.id) }]
    : [projects];
}

/** The same way, from the bottom up, as a title: "New Ticket - Website - Projects - Ticketee". */
export function titled(...names: (string | undefined)[]): Metadata {
  return { title: [...names.filter(Boolean), "Projects"].join(" - ") };
}
