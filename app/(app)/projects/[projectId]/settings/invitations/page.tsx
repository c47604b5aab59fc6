import type { ReactNode } from "react";
import { Section } from "@/components/ui/page";
import { Invitations } from "../../../../_invitations/invitations";
import { type ProjectRoute, loadProject } from "../../load-project";
import { SettingsPage, settingsTitle } from "../settings-page";

export const generateMetadata = settingsTitle("Invitations");

export default async function ProjectInvitationsPage(props: ProjectRoute): Promise<ReactNode> {
  const project = await loadProject(props, "manage");
  return (
    <SettingsPage project={project} tab="Invitations">
      <Section
        title="Invite by address"
        description="They become a member when they accept, with the account that they have or a new one."
      >
        <Invitations thing={{ thingType: "project", thingId: project.id }} />
      </Section>
    </SettingsPage>
  );
}
