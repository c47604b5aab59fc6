import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { paths } from "@/lib/channels/web/paths";
import type { ProjectName } from "@/lib/tracker/projects/queries";
import { titleMetadata, trailTo } from "../../trail";
import { type ProjectRoute, loadProject } from "../load-project";

const TABS = {
  Details: "",
  Members: "/members",
  Types: "/types",
  Fields: "/fields",
  Tags: "/tags",
  Workflow: "/workflow",
  "Help desk": "/desk",
  Invitations: "/invitations",
  Webhooks: "/webhooks",
  Import: "/import",
};

type Tab = keyof typeof TABS;

export function settingsTitle(tab: Tab): (props: ProjectRoute) => Promise<Metadata> {
  return async (props) => titleMetadata(tab, "Settings", (await loadProject(props, "manage")).name);
}

interface SettingsPageProps {
  project: ProjectName;
  tab: Tab;
  children: ReactNode;
}

/** The header and tabs of a project's settings pages. Each page must check `manage` itself. */
export function SettingsPage({ project, tab, children }: SettingsPageProps): ReactNode {
  const tabs = {
    label: "Settings",
    pages: TABS,
    base: paths.projectSettings(project.id),
    current: tab,
  };
  return (
    <Page narrow title="Settings" trail={trailTo(project)} tabs={tabs}>
      {children}
    </Page>
  );
}
