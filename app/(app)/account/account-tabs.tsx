import type { ReactNode } from "react";
import { Tabs } from "@/components/ui/tabs";

const TABS = {
  Profile: "/account",
  Notifications: "/account/notifications",
  "API tokens": "/account/tokens",
};

export function AccountTabs({ current }: { current: keyof typeof TABS }): ReactNode {
  const tabs = Object.entries(TABS).map(([label, href]) => ({
    label,
    href,
    current: label === current,
  }));
  return <Tabs label="Account" tabs={tabs} />;
}
