import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { describeMailSetup } from "@/lib/platform/mail/setup";

const TABS = { Status: "", Received: "/received", Templates: "/templates" };

export function MailPage({
  tab,
  children,
}: {
  tab: keyof typeof TABS;
  children: ReactNode;
}): ReactNode {
  return (
    <Page
      title="Mail"
      description={describeMailSetup()}
      tabs={{ label: "Mail", pages: TABS, base: "/admin/mail", current: tab }}
    >
      {children}
    </Page>
  );
}
