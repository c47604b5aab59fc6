import { MessageSquareText, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row, RowText, Rows } from "@/components/ui/rows";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { withoutMarkup } from "@/lib/platform/markdown/plain";
import { excerpt } from "@/lib/platform/text/clean";
import { listSavedReplies } from "@/lib/tracker/saved-replies/queries";
import { Restorable } from "../../../../../_definitions/parts";
import { restoreAction } from "../../../../../trash/actions";
import { loadProject } from "../../../load-project";
import { RepliesFrame, repliesTitle } from "./frame";

export const generateMetadata = repliesTitle;

export default async function SavedRepliesPage(
  props: PageProps<"/projects/[projectId]/settings/desk/replies">,
): Promise<ReactNode> {
  const project = await loadProject(props, "view internal");
  const { replies, deleted } = await load((user) => listSavedReplies(user, project.id));
  const editable = project.rights.has("edit tickets");

  return (
    <RepliesFrame project={project}>
      <div className="space-y-4">
        <div className="flex flex-wrap items-center justify-between gap-3">
          <p className="text-muted">Texts that the team can put into a reply.</p>
          {editable && (
            <ButtonLink href={paths.savedReplies(project.id, "new")} look="primary">
              <Plus /> New Saved Reply
            </ButtonLink>
          )}
        </div>
        {replies.length === 0 ? (
          <EmptyState icon={MessageSquareText} title="No saved replies yet">
            Write a frequent answer once. The comment form then offers it, with the requester’s name
            filled in.
          </EmptyState>
        ) : (
          <Rows aria-label="Saved replies">
            {replies.map(({ id, name, text }) => (
              <Row key={id}>
                <RowText
                  title={
                    <Link href={paths.savedReplies(project.id, id)} className={ROW_LINK}>
                      <bdi>{name}</bdi>
                    </Link>
                  }
                >
                  {excerpt(withoutMarkup(text), 120)}
                </RowText>
              </Row>
            ))}
          </Rows>
        )}
        {editable && (
          <Restorable
            label="Recently deleted"
            items={deleted.map(({ id, name }) => ({
              id,
              name,
              action: restoreAction.bind(null, { type: "saved_reply", id }),
            }))}
          />
        )}
      </div>
    </RepliesFrame>
  );
}
