import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { describeMailSetup } from "@/lib/mail/setup";

const TABS = {
  Status: "/admin/mail",
  Received: "/admin/mail/received",
  Templates: "/admin/mail/templates",
};

export function MailPage({
  tab,
  children,
}: {
  tab: keyof typeof TABS;
  children: ReactNode;
}): ReactNode {
  return (
    <Page title="Mail" description={describeMailSetup()}>
      <Tabs
        label="Mail"
        tabs={Object.entries(TABS).map(([label, href]) => ({
          label,
          href,
          current: label === tab,
        }))}
      />
      <div className="pt-2">{children}</div>
    </Page>
  );
}
