import type { Crumb } from "@/components/ui/page";
import { paths } from "@/lib/channels/web/paths";
import type { ProjectName } from "@/lib/tracker/projects/queries";
import { trailTo } from "../../trail";

/** The breadcrumbs for a page under a project's milestones, or under one of them. */
export function trailToMilestones(
  project: ProjectName,
  milestone?: { id: number; projectId: number; name: string },
): Crumb[] {
  return [
    ...trailTo(project),
    { label: "Milestones", href: paths.milestones(project.id) },
    ...(milestone ? [{ label: milestone.name, href: paths.milestone(milestone) }] : []),
  ];
}
