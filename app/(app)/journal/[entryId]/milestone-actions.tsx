import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { ButtonLink } from "@/components/ui/button";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import type { JournalEntry } from "@/lib/core/journal";
import { NotFound } from "@/lib/platform/errors";
import { getProject } from "@/lib/tracker/projects/queries";
import { revertAction } from "../actions";

/** The buttons on the page of an entry about a milestone. */
export async function MilestoneActions({ entry }: { entry: JournalEntry }): Promise<ReactNode> {
  const { id, subject, action, projectId } = entry;
  const project = await load((user) => getProject(user, projectId ?? 0).catch(NotFound.ignore));
  if (!project || action === "purge") return null;
  const needed = action === "update" ? "edit tickets" : "manage";
  return (
    <>
      {action !== "delete" && (
        <ButtonLink href={paths.milestone({ id: subject.id, projectId: project.id })}>
          Go to the milestone
        </ButtonLink>
      )}
      {action !== "erase" && project.rights.has(needed) && (
        <ActionButton action={revertAction.bind(null, id)}>Revert</ActionButton>
      )}
    </>
  );
}
