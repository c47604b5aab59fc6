import { Tag } from "lucide-react";
import type { ReactNode } from "react";
import { TagChip } from "@/components/tags/tag-chip";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { Pagination } from "@/components/ui/pagination";
import { Row, Rows } from "@/components/ui/rows";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";
import { listTags } from "@/lib/tracker/tags/queries";
import { loadProject } from "../../load-project";
import { SettingsPage, settingsTitle } from "../settings-page";

export const generateMetadata = settingsTitle("Tags");

export default async function TagsPage(
  props: PageProps<"/projects/[projectId]/settings/tags">,
): Promise<ReactNode> {
  const project = await loadProject(props, "manage");
  const { page } = await props.searchParams;
  const { tags, paging } = await load((user) => listTags(user, project.id, page));
  const path = paths.projectTags(project.id);

  return (
    <SettingsPage project={project} tab="Tags">
      {tags.length > 0 ? (
        <Rows aria-label="Tags">
          {tags.map((tag) => (
            <Row key={tag.id}>
              <TagChip tag={tag} searchIn={project.id} />
              <span className="ml-auto text-xs text-muted">{counted(tag.tickets, "ticket")}</span>
              <ButtonLink
                look="quiet"
                size="small"
                href={`${path}/${tag.id}`}
                aria-label={`Edit ${tag.name}`}
              >
                Edit
              </ButtonLink>
            </Row>
          ))}
        </Rows>
      ) : (
        <EmptyState icon={Tag} title="No tags yet">
          A tag is created when it is first put on a ticket.
        </EmptyState>
      )}
      <Pagination paging={paging} path={path} />
    </SettingsPage>
  );
}
