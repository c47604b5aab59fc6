import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import type { ProjectName } from "@/lib/projects/queries";
import { paths } from "@/lib/web/paths";
import { titled, trailTo } from "../../trail";
import { type ProjectRoute, loadProject } from "../load-project";

const TABS = {
  Details: "",
  Members: "/members",
  Tags: "/tags",
  Invitations: "/invitations",
  Webhooks: "/webhooks",
  Import: "/import",
};

type Tab = keyof typeof TABS;

export function settingsTitle(tab: Tab): (props: ProjectRoute) => Promise<Metadata> {
  return async (props) => titled(tab, "Settings", (await loadProject(props, "manage")).name);
}

interface SettingsPageProps {
  project: ProjectName;
  tab: Tab;
  children: ReactNode;
}

/** The frame of every page for project admins. Each page checks `manage` itself. */
export function SettingsPage({ project, tab, children }: SettingsPageProps): ReactNode {
  const tabs = Object.entries(TABS).map(([label, path]) => ({
    label,
    href: paths.projectSettings(project.id) + path,
    current: label === tab,
  }));
  return (
    <Page narrow title="Settings" trail={trailTo(project)}>
      <Tabs label="Settings" tabs={tabs} />
      <div className="pt-2">{children}</div>
    </Page>
  );
}
