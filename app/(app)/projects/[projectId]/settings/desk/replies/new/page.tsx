import type { ReactNode } from "react";
import { Section } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { requireRight } from "@/lib/core/permissions";
import { loadProject } from "../../../../load-project";
import { createSavedReplyAction } from "../actions";
import { RepliesFrame, repliesTitle } from "../frame";
import { ReplyForm } from "../reply-form";

export const generateMetadata = repliesTitle;

export default async function NewSavedReplyPage(
  props: PageProps<"/projects/[projectId]/settings/desk/replies/new">,
): Promise<ReactNode> {
  const project = await loadProject(props, "view internal");
  await load(async () => requireRight(project.rights, "edit tickets"));
  return (
    <RepliesFrame project={project}>
      <Section title="New saved reply">
        <ReplyForm
          action={createSavedReplyAction.bind(null, project.id)}
          cancel={paths.savedReplies(project.id)}
          draft={`saved reply in ${project.id}`}
        />
      </Section>
    </RepliesFrame>
  );
}
