import { forbidden } from "next/navigation";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { paths } from "@/lib/channels/web/paths";
import { updateTopicAction } from "../../actions";
import { RenameTopicForm } from "../../topic-forms";
import { trailToTopics } from "../../trail";
import { type TopicRoute, loadTopic, topicTitle } from "../load-topic";

export const generateMetadata = topicTitle("Edit Topic");

export default async function EditTopicPage(props: TopicRoute): Promise<ReactNode> {
  const { topic, project, renamable } = await loadTopic(props);
  if (!renamable) forbidden();
  return (
    <Page narrow title="Edit Topic" trail={trailToTopics(project, topic)}>
      <RenameTopicForm
        action={updateTopicAction.bind(null, topic.id)}
        cancel={paths.topic(topic)}
        subject={topic.subject}
      />
    </Page>
  );
}
