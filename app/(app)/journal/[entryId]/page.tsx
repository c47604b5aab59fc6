import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Byline } from "@/components/history/byline";
import { Changes } from "@/components/history/changes";
import { sentencesOf } from "@/components/history/sentences";
import { Avatar } from "@/components/ui/avatar";
import { ButtonLink } from "@/components/ui/button";
import { Name } from "@/components/ui/name";
import { Page } from "@/components/ui/page";
import { requireUser } from "@/lib/channels/web/current-user";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { getEntry } from "@/lib/tracker/history/entries";
import { headlineOf } from "@/lib/tracker/history/headlines";
import { withMarks } from "@/lib/tracker/history/marks";
import { mayRevertPlanning } from "@/lib/tracker/history/revert-planning";
import { threadOfEntry } from "@/lib/tracker/history/thread-of-entry";
import { knownStates } from "@/lib/tracker/states/queries";
import { RevertDefinition } from "../../_definitions/revert-button";
import { revertAction } from "../actions";
import { MilestoneActions } from "./milestone-actions";

export const metadata: Metadata = { title: "Journal entry" };

/** One entry in full. */
export default async function EntryPage({
  params,
}: PageProps<"/journal/[entryId]">): Promise<ReactNode> {
  const { entryId } = await params;
  // The audit leads here for an entry's details.
  const entry = await load((user) => getEntry(user, entryId, { audit: true }));
  const thread = await load((user) => threadOfEntry(user, entry));
  const { admin } = await requireUser();
  const [marked] = await withMarks([entry]);
  const { verb, subject } = headlineOf(marked!);

  return (
    <Page
      narrow
      title="Journal entry"
      trail={
        admin
          ? [{ label: "Audit", href: "/admin/audit" }]
          : !thread && entry.projectId
            ? [{ label: "Activity", href: `${paths.project(entry.projectId)}/activity` }]
            : undefined
      }
      actions={
        thread ? (
          <ButtonLink href={paths[thread.type](thread)}>
            Go to {thread.type === "ticket" ? `#${thread.id}` : "the topic"}
          </ButtonLink>
        ) : entry.subject.type === "milestone" ? (
          <MilestoneActions entry={entry} />
        ) : (await load((user) => mayRevertPlanning(user, entry))) ? (
          <ActionButton action={revertAction.bind(null, entry.id)}>Revert</ActionButton>
        ) : (
          <RevertDefinition entry={entry} />
        )
      }
    >
      <div className="flex gap-2 rounded-lg border p-4">
        <Avatar person={entry.actor} />
        <div className="min-w-0 flex-1 space-y-2">
          <Byline entry={entry}>
            {verb} <Name>{subject}</Name>
          </Byline>
          <Changes
            sentences={sentencesOf(entry, entry.lines, await load((user) => knownStates(user)))}
          />
        </div>
      </div>
    </Page>
  );
}
