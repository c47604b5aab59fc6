import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { paths } from "@/lib/channels/web/paths";
import { REPORT_PATH } from "../_time/address";

const TABS = { "My week": paths.time(), Report: REPORT_PATH };

interface TimePageProps {
  view: keyof typeof TABS;
  actions?: ReactNode;
  children: ReactNode;
}

/** The header and tabs of the pages about time across projects. */
export function TimePage({ view, actions, children }: TimePageProps): ReactNode {
  return (
    <Page
      title="Time"
      actions={actions}
      tabs={{ label: "Time", pages: TABS, base: "", current: view }}
    >
      {children}
    </Page>
  );
}
