import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { Section } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";
import { findTags, getTag } from "@/lib/tracker/tags/queries";
import { loadProject } from "../../../load-project";
import { SettingsPage, settingsTitle } from "../../settings-page";
import { deleteTagAction, mergeTagAction, updateTagAction } from "../actions";
import { MergeTag, TagForm } from "./tag-forms";

const MAX_MERGE_CHOICES = 2000;

export const generateMetadata = settingsTitle("Tags");

export default async function TagPage(
  props: PageProps<"/projects/[projectId]/settings/tags/[tagId]">,
): Promise<ReactNode> {
  const project = await loadProject(props, "manage");
  const { tagId } = await props.params;
  const { id, name, color, tickets } = await load((user) => getTag(user, project.id, tagId));
  const all = await load((user) =>
    findTags(user, { projectId: project.id, limit: MAX_MERGE_CHOICES }),
  );
  const others = all.filter((tag) => tag.id !== id);

  return (
    <SettingsPage project={project} tab="Tags">
      <TagForm
        action={updateTagAction.bind(null, id)}
        cancel={paths.projectTags(project.id)}
        tag={{ name, color }}
      />
      <Section
        title="Merge or delete this tag"
        description={`It is on ${counted(tickets, "ticket")}. History keeps its name.`}
      >
        <div className="flex gap-2">
          {others.length > 0 && (
            <MergeTag action={mergeTagAction.bind(null, id)} name={name} others={others} />
          )}
          <ConfirmButton
            action={deleteTagAction.bind(null, id)}
            question={`Delete “${name}”?`}
            consequence={`It will be removed from ${counted(tickets, "ticket")}.`}
          >
            Delete Tag
          </ConfirmButton>
        </div>
      </Section>
    </SettingsPage>
  );
}
