import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";

const TABS = { Profile: "", Notifications: "/notifications", "API tokens": "/tokens" };

export function AccountPage({
  tab,
  children,
}: {
  tab: keyof typeof TABS;
  children: ReactNode;
}): ReactNode {
  return (
    <Page
      narrow
      title="Account"
      tabs={{ label: "Account", pages: TABS, base: "/account", current: tab }}
    >
      {children}
    </Page>
  );
}
