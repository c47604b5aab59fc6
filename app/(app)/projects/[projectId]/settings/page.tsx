import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { EraseForm } from "@/components/history/erase-form";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { requireUser } from "@/lib/channels/web/current-user";
import { paths } from "@/lib/channels/web/paths";
import {
  deleteProjectAction,
  eraseFromProjectAction,
  updatePlanningAction,
  updateProjectAction,
} from "../../actions";
import { ProjectForm } from "../../project-form";
import { type ProjectRoute, loadProject } from "../load-project";
import { PlanningForm } from "./planning-form";
import { SettingsPage, settingsTitle } from "./settings-page";

export const generateMetadata = settingsTitle("Details");

export default async function ProjectSettingsPage(props: ProjectRoute): Promise<ReactNode> {
  const user = await requireUser();
  const project = await loadProject(props, "manage");
  const { id, name, description, minDescription, authorsEdit } = project;
  const { usesEstimates, estimateUnit, tracksTime, hasMilestones } = project;

  return (
    <SettingsPage project={project} tab="Details">
      <ProjectForm
        action={updateProjectAction.bind(null, id)}
        cancel={paths.project(id)}
        project={{ name, description, minDescription, authorsEdit }}
      />
      <Section title="Planning">
        <PlanningForm
          action={updatePlanningAction.bind(null, id)}
          {...{ usesEstimates, estimateUnit, tracksTime }}
        />
        <p className="mt-4 text-muted">
          A milestone gathers the tickets of a release or a sprint.{" "}
          <Link
            href={hasMilestones ? paths.milestones(id) : paths.newMilestone(id)}
            className="text-link"
          >
            {hasMilestones ? "Go to the milestones" : "Create the first milestone"}
          </Link>
        </p>
      </Section>
      <Section
        title="Erase a secret"
        description="From every version of this project's name, description, tags, milestones, types and fields, for good. Each ticket has its own page for this."
      >
        <Disclosure label="Show the form">
          <EraseForm action={eraseFromProjectAction.bind(null, id)} />
        </Disclosure>
      </Section>
      {user.admin && (
        <Section
          title="Delete this project"
          description="It disappears for everyone, with all its tickets."
        >
          <ConfirmButton
            action={deleteProjectAction.bind(null, id)}
            question={`Delete “${name}”?`}
            consequence="It moves to the trash with all its tickets, from where an admin can restore it."
          >
            Delete Project
          </ConfirmButton>
        </Section>
      )}
    </SettingsPage>
  );
}
