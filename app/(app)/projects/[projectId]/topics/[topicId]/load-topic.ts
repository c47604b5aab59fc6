import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { cache } from "react";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { type Action, requireRight, mayModerate } from "@/lib/core/permissions";
import { type ProjectDetails, getProject } from "@/lib/tracker/projects/queries";
import { type TopicView, getTopic } from "@/lib/tracker/topics/queries";
import { titleMetadata } from "../../../trail";

export interface TopicRoute {
  params: Promise<{ projectId: string; topicId: string }>;
}

interface LoadedTopic {
  topic: TopicView;
  project: ProjectDetails;
  renamable: boolean;
}

/** Loads the topic in the URL, if the user may do `action` in its project. */
export async function loadTopic(
  { params }: TopicRoute,
  action: Action = "view",
): Promise<LoadedTopic> {
  const { projectId, topicId } = await params;
  const loaded = await loadCached(topicId, action);
  if (String(loaded.project.id) !== projectId) redirect(paths.topic(loaded.topic));
  return loaded;
}

/** Makes `generateMetadata` for a topic's page or, given a `name`, for one of its subpages. */
export function topicTitle(
  name?: string,
  action?: Action,
): (props: TopicRoute) => Promise<Metadata> {
  return async (props) => {
    const { topic, project } = await loadTopic(props, action);
    return titleMetadata(name, topic.subject, project.name);
  };
}

const loadCached = cache((topicId: string, action: Action) =>
  load(async (user) => {
    const topic = await getTopic(user, topicId);
    const project = await getProject(user, topic.projectId);
    requireRight(project.rights, action);
    const renamable = mayModerate(user, project.rights, topic.author?.id ?? null);
    return { topic, project, renamable };
  }),
);
