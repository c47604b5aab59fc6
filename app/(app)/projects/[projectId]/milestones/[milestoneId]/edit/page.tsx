import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { Link } from "@/components/ui/link";
import { Page, Section } from "@/components/ui/page";
import { paths } from "@/lib/channels/web/paths";
import { deleteMilestoneAction, updateMilestoneAction } from "../../actions";
import { type MilestoneRoute, loadMilestone, milestoneTitle } from "../../load-milestone";
import { MilestoneForm } from "../../milestone-form";
import { trailToMilestones } from "../../trail";

export const generateMetadata = milestoneTitle("Edit Milestone", "edit tickets");

export default async function EditMilestonePage(props: MilestoneRoute): Promise<ReactNode> {
  const { milestone, project } = await loadMilestone(props, "edit tickets");
  const { id, name, description, startOn, dueOn } = milestone;
  return (
    <Page narrow title="Edit Milestone" trail={trailToMilestones(project, milestone)}>
      <MilestoneForm
        action={updateMilestoneAction.bind(null, id)}
        cancel={paths.milestone(milestone)}
        milestone={{ name, description, startOn, dueOn }}
      />
      {project.rights.has("manage") && (
        <>
          <Section
            title="Erase a secret"
            description="From every version of this project's milestones, and of its other names, for good."
          >
            <Link href={paths.projectSettings(project.id)} className="text-link">
              Go to the project settings
            </Link>
          </Section>
          <Section
            title="Delete this milestone"
            description="Its tickets stay, without a milestone."
          >
            <ConfirmButton
              action={deleteMilestoneAction.bind(null, id)}
              question="Delete this milestone?"
              consequence="It moves to the trash, from where it can be restored with its tickets."
            >
              Delete Milestone
            </ConfirmButton>
          </Section>
        </>
      )}
    </Page>
  );
}
