import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { suggestNext } from "@/lib/tracker/milestones/next";
import { withProgress } from "@/lib/tracker/milestones/progress";
import { milestonesOf } from "@/lib/tracker/milestones/queries";
import { closeMilestoneAction } from "../../actions";
import { type MilestoneRoute, loadMilestone, milestoneTitle } from "../../load-milestone";
import { MilestoneProgress } from "../../progress";
import { trailToMilestones } from "../../trail";
import { CloseForm } from "./close-form";

export const generateMetadata = milestoneTitle("Close Milestone", "edit tickets");

export default async function CloseMilestonePage(props: MilestoneRoute): Promise<ReactNode> {
  const { milestone, project } = await loadMilestone(props, "edit tickets");
  if (milestone.closed) redirect(paths.milestone(milestone));
  const [all, [counted]] = await load((user) =>
    Promise.all([milestonesOf(user, project.id), withProgress(user, [milestone])]),
  );
  const { progress } = counted!;
  const open = all.filter(({ closed }) => !closed);
  const position = open.findIndex(({ id }) => id === milestone.id);
  const isSprint = Boolean(milestone.startOn && milestone.dueOn);
  // A sprint is followed by a sprint, and not by the release that happens to be due next.
  const following = open
    .slice(position + 1)
    .find(({ startOn, dueOn }) => !isSprint || (startOn && dueOn));
  const others = open.filter(({ id }) => id !== milestone.id);

  return (
    <Page
      narrow
      title="Close Milestone"
      trail={trailToMilestones(project, milestone)}
      description="A closed milestone takes no more tickets, and its chart ends here. You can undo this."
    >
      <div className="mb-6">
        <MilestoneProgress label="Progress" progress={progress} />
      </div>
      <CloseForm
        action={closeMilestoneAction.bind(null, milestone.id)}
        cancel={paths.milestone(milestone)}
        openTickets={progress.count.open}
        others={others.map(({ id, name }) => ({ value: id, label: name }))}
        initial={{
          tickets: following ? "other" : isSprint ? "new" : "none",
          carryTo: (following ?? others[0])?.id,
          ...suggestNext(
            milestone,
            all.map(({ name }) => name),
          ),
        }}
      />
    </Page>
  );
}
