import type { Metadata } from "next";
import type { Crumb } from "@/components/ui/page";
import { paths } from "@/lib/channels/web/paths";
import type { ProjectName } from "@/lib/tracker/projects/queries";

/** The breadcrumbs for a page under the list of projects, or under one project. */
export function trailTo(project?: ProjectName | null): Crumb[] {
  const projects = { label: "Projects", href: "/projects" };
  return project
    ? [projects, { label: project.name, href: paths.project(project.id) }]
    : [projects];
}

/**
 * Makes a page title from names in reverse breadcrumb order, which the browser shows as "New Ticket
 * - Website - Projects - Ticketee".
 */
export function titleMetadata(...names: (string | undefined)[]): Metadata {
  return { title: [...names.filter(Boolean), "Projects"].join(" - ") };
}
