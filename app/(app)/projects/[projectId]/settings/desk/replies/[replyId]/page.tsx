import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Section } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { getSavedReply } from "@/lib/tracker/saved-replies/queries";
import { loadProject } from "../../../../load-project";
import { deleteSavedReplyAction, updateSavedReplyAction } from "../actions";
import { RepliesFrame, repliesTitle } from "../frame";
import { ReplyForm } from "../reply-form";

export const generateMetadata = repliesTitle;

export default async function SavedReplyPage(
  props: PageProps<"/projects/[projectId]/settings/desk/replies/[replyId]">,
): Promise<ReactNode> {
  const project = await loadProject(props, "view internal");
  const { replyId } = await props.params;
  const { id, projectId, name, text } = await load((user) => getSavedReply(user, replyId));
  if (projectId !== project.id) notFound();

  if (!project.rights.has("edit tickets")) {
    return (
      <RepliesFrame project={project}>
        <Section title={name}>
          <p className="whitespace-pre-wrap">{text}</p>
        </Section>
      </RepliesFrame>
    );
  }
  return (
    <RepliesFrame project={project}>
      <Section title="Edit saved reply">
        <ReplyForm
          action={updateSavedReplyAction.bind(null, id)}
          cancel={paths.savedReplies(projectId)}
          draft={`saved reply ${id}`}
          initial={{ name, text }}
        />
      </Section>
      <Section
        title="Delete this saved reply"
        description="Comments that used it stay as they are."
      >
        <ActionButton look="danger" action={deleteSavedReplyAction.bind(null, id)}>
          Delete Saved Reply
        </ActionButton>
      </Section>
    </RepliesFrame>
  );
}
