import { cache } from "react";
import { load } from "@/lib/channels/web/load";
import { type Action, requireRight } from "@/lib/core/permissions";
import { type ProjectDetails, getProject } from "@/lib/tracker/projects/queries";

export interface ProjectRoute {
  params: Promise<{ projectId: string }>;
}

/**
 * Loads the project in the URL, if the user may do `action` in it. The result is cached for the
 * request, so a page and its title share one read.
 */
export async function loadProject(
  { params }: ProjectRoute,
  action: Action = "view",
): Promise<ProjectDetails> {
  return loadCached((await params).projectId, action);
}

const loadCached = cache((projectId: string, action: Action) =>
  load(async (user) => {
    const project = await getProject(user, projectId);
    requireRight(project.rights, action);
    return project;
  }),
);
