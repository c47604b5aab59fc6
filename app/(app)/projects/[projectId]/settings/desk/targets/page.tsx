import { isDeepStrictEqual } from "node:util";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Section } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { UNSET } from "@/lib/tracker/targets/input";
import { getTargets } from "@/lib/tracker/targets/settings";
import { type ProjectRoute, loadProject } from "../../../load-project";
import { DeskSettingsPage, deskSettingsTitle } from "../desk-settings-page";
import { updateTargetsAction } from "./actions";
import { TargetsForm } from "./targets-form";

export const generateMetadata = deskSettingsTitle("Targets");

export default async function TargetsPage(props: ProjectRoute): Promise<ReactNode> {
  const project = await loadProject(props, "manage");
  const { settings } = await load((user) => getTargets(user, project.id));
  return (
    <DeskSettingsPage project={project} part="Targets">
      <Section
        title="Response targets"
        description="Time counts in working hours, and not while you wait for the requester. The assignee, or else the project's admins, are warned once before a target passes."
      >
        <div className="space-y-4">
          {project.publicAddress === null && (
            <Alert>
              <p>No target runs while the help desk is off.</p>
            </Alert>
          )}
          <TargetsForm
            action={updateTargetsAction.bind(null, project.id)}
            settings={settings}
            isUnset={isDeepStrictEqual(settings, UNSET)}
            timeZones={["UTC", ...Intl.supportedValuesOf("timeZone")]}
          />
        </div>
      </Section>
    </DeskSettingsPage>
  );
}
