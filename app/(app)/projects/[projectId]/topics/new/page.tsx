import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { paths } from "@/lib/channels/web/paths";
import { titleMetadata } from "../../../trail";
import { type ProjectRoute, loadProject } from "../../load-project";
import { createTopicAction } from "../actions";
import { NewTopicForm } from "../topic-forms";
import { trailToTopics } from "../trail";

export async function generateMetadata(props: ProjectRoute): Promise<Metadata> {
  return titleMetadata("New Topic", (await loadProject(props)).name);
}

export default async function NewTopicPage(props: ProjectRoute): Promise<ReactNode> {
  const project = await loadProject(props);
  return (
    <Page narrow title="New Topic" trail={trailToTopics(project)}>
      <NewTopicForm
        action={createTopicAction.bind(null, project.id)}
        cancel={paths.topics(project.id)}
      />
    </Page>
  );
}
