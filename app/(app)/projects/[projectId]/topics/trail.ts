import type { Crumb } from "@/components/ui/page";
import { paths } from "@/lib/channels/web/paths";
import type { ProjectName } from "@/lib/tracker/projects/queries";
import type { TopicView } from "@/lib/tracker/topics/queries";
import { trailTo } from "../../trail";

/** The breadcrumbs for a page under a project's discussions, or under one of its topics. */
export function trailToTopics(project: ProjectName, topic?: TopicView): Crumb[] {
  return [
    ...trailTo(project),
    { label: "Discussions", href: paths.topics(project.id) },
    ...(topic ? [{ label: topic.subject, href: paths.topic(topic) }] : []),
  ];
}
