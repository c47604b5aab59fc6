import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { firstPostsOf } from "@/lib/tracker/topics/first-posts";
import { NewTicketForm } from "../../../../tickets/new-ticket-form";
import { makeTicketAction } from "../../../actions";
import { trailToTopics } from "../../../trail";
import { type TopicRoute, loadTopic, topicTitle } from "../../load-topic";

export const generateMetadata = topicTitle("New Ticket", "create tickets");

export default async function MakeTicketPage(props: TopicRoute): Promise<ReactNode> {
  const { topic, project } = await loadTopic(props, "create tickets");
  if (topic.tickets[0]) redirect(paths.ticket(topic.tickets[0]));
  const opening = (await load((user) => firstPostsOf(user, [topic.id]))).get(topic.id);

  return (
    <Page
      narrow
      title="New Ticket"
      trail={trailToTopics(project, topic)}
      description="Filled from the topic, which keeps its posts and files. Each will link to the other."
    >
      <NewTicketForm
        project={project}
        action={makeTicketAction.bind(null, topic.id)}
        cancel={paths.topic(topic)}
        start={{ title: topic.subject, description: opening?.text ?? "" }}
      />
    </Page>
  );
}
