import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Tabs } from "@/components/ui/tabs";
import { paths } from "@/lib/channels/web/paths";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";
import { titleMetadata } from "../../../trail";
import { type ProjectRoute, loadProject } from "../../load-project";
import { SettingsPage } from "../settings-page";

const PARTS = {
  General: "",
  Targets: "/targets",
  "Saved replies": "/replies",
  "Blocked senders": "/blocked",
  "Erase a person": "/erase",
};

type Part = keyof typeof PARTS;

export function deskSettingsTitle(part: Part): (props: ProjectRoute) => Promise<Metadata> {
  return async (props) => {
    const { name } = await loadProject(props, "manage");
    return titleMetadata(part === "General" ? "Help desk" : part, "Settings", name);
  };
}

interface DeskSettingsPageProps {
  project: ProjectDetails;
  part: Part;
  children: ReactNode;
}

/** The header and tabs of the help desk's settings. Each page must check `manage` itself. */
export function DeskSettingsPage({ project, part, children }: DeskSettingsPageProps): ReactNode {
  const tabs = Object.entries(PARTS).map(([label, path]) => ({
    label,
    href: paths.deskSettings(project.id) + path,
    current: label === part,
  }));
  return (
    <SettingsPage project={project} tab="Help desk">
      {(project.publicAddress !== null || part !== "General") && (
        <Tabs label="Help desk settings" tabs={tabs} />
      )}
      <div>{children}</div>
    </SettingsPage>
  );
}
