import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { cache } from "react";
import type { Milestone } from "@/db/schema";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { type Action, requireRight } from "@/lib/core/permissions";
import { getMilestone } from "@/lib/tracker/milestones/queries";
import { type ProjectDetails, getProject } from "@/lib/tracker/projects/queries";
import { titleMetadata } from "../../trail";

export interface MilestoneRoute {
  params: Promise<{ projectId: string; milestoneId: string }>;
}

/** Loads the milestone in the URL, if the user may do `action` in its project. */
export async function loadMilestone(
  { params }: MilestoneRoute,
  action: Action = "view",
): Promise<{ milestone: Milestone; project: ProjectDetails }> {
  const { projectId, milestoneId } = await params;
  const loaded = await loadCached(milestoneId, action);
  if (String(loaded.project.id) !== projectId) redirect(paths.milestone(loaded.milestone));
  return loaded;
}

/** Makes `generateMetadata` for a milestone's page or, given a `name`, for one of its subpages. */
export function milestoneTitle(
  name?: string,
  action?: Action,
): (props: MilestoneRoute) => Promise<Metadata> {
  return async (props) => {
    const { milestone, project } = await loadMilestone(props, action);
    return titleMetadata(name, milestone.name, project.name);
  };
}

const loadCached = cache((milestoneId: string, action: Action) =>
  load(async (user) => {
    const milestone = await getMilestone(user, milestoneId);
    const project = await getProject(user, milestone.projectId);
    requireRight(project.rights, action);
    return { milestone, project };
  }),
);
