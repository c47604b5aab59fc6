import { ChevronLeft, Clock, Download } from "lucide-react";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { ButtonLink, DownloadLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { Pagination } from "@/components/ui/pagination";
import { Tabs } from "@/components/ui/tabs";
import { requireUser } from "@/lib/channels/web/current-user";
import { firstValue, paths, withQuery } from "@/lib/channels/web/paths";
import { Invalid } from "@/lib/platform/errors";
import { BadSearch } from "@/lib/tracker/search/bad-search";
import { printDuration } from "@/lib/tracker/time/duration";
import { GROUPINGS, GROUPING_NAMES } from "@/lib/tracker/time/groupings";
import { type Report, groupingOf, timeReport } from "@/lib/tracker/time/report";
import { Notices } from "../search/notices";
import { REPORT_PATH, type ReportAddress, reportAddress } from "./address";
import { EntryRows } from "./entry-rows";
import { ReportFilters } from "./report-filters";
import { SummaryTable } from "./summary-table";

interface TimeReportProps {
  /** Without a project, the report is across projects. */
  projectId?: number;
  params: Record<string, string | string[] | undefined>;
}

export async function TimeReport({ projectId, params }: TimeReportProps): Promise<ReactNode> {
  const user = await requireUser();
  const path = projectId ? paths.time(projectId) : REPORT_PATH;
  const address = reportAddress((name) => firstValue(params[name]));
  const report = await timeReport(user, projectId, address, params.page).catch((error: unknown) => {
    if (error instanceof Invalid) return error;
    throw error;
  });
  const current = address.by === "entries" ? address.by : groupingOf(address);
  const tabs = ([...GROUPING_NAMES, "entries"] as const).map((by) => ({
    label: by === "entries" ? "Entries" : GROUPINGS[by].label,
    href: withQuery(path, { ...address, by, row: null }),
    current: by === current,
  }));

  return (
    <div className="space-y-3">
      <ReportFilters {...{ path, address, projectId }} timeZone={user.timeZone ?? "UTC"} />
      {report instanceof Invalid && !(report instanceof BadSearch) ? (
        <Alert tone="danger">{report.message}</Alert>
      ) : (
        <Notices outcome={report} path={withQuery(path, { ...address, search: null })} />
      )}
      {!(report instanceof Invalid) && (
        <div className="border-t pt-4">
          <Tabs label="Sum by" tabs={tabs} />
          <Results {...{ report, path, address, projectId }} />
        </div>
      )}
    </div>
  );
}

interface ResultsProps {
  report: Report;
  path: string;
  address: ReportAddress;
  projectId?: number;
}

function Results({ report, path, address, projectId }: ResultsProps): ReactNode {
  const { total, rows, entries, paging } = report;
  if (total.entries === 0) {
    const narrowed = address.search ?? address.from ?? address.to ?? address.row;
    return (
      <EmptyState icon={Clock} title={narrowed ? "No time matches" : "No time logged yet"}>
        {narrowed ? "Try other days, or another search." : "Open a ticket and press Log Time."}
      </EmptyState>
    );
  }
  const csv = (label: string, what: string): ReactNode => (
    <DownloadLink
      size="small"
      href={withQuery("/time/export", { ...address, project: projectId, what })}
    >
      <Download /> {label}
    </DownloadLink>
  );

  return (
    <>
      <div className="mb-3 flex flex-wrap items-center gap-2">
        <h2 className="min-w-0 flex-1 basis-56 wrap-anywhere text-muted">
          {address.row && rows[0] && <bdi className="font-semibold text-ink">{rows[0].name}: </bdi>}
          <span className="font-semibold text-ink">{printDuration(total.minutes)}</span> in{" "}
          {total.entries.toLocaleString("en")} {total.entries === 1 ? "entry" : "entries"}
        </h2>
        <div className="flex gap-2">
          {address.row && (
            <ButtonLink size="small" href={withQuery(path, { ...address, row: null })}>
              <ChevronLeft /> All rows
            </ButtonLink>
          )}
          {!entries && csv("Summary CSV", "summary")}
          {csv("Entries CSV", "entries")}
        </div>
      </div>
      {entries ? (
        <EntryRows label="Time entries" entries={entries} />
      ) : (
        <SummaryTable
          by={groupingOf(address)}
          rows={rows}
          total={total.minutes}
          withProjects={!projectId}
          hrefOf={(row) => withQuery(path, { ...address, row })}
        />
      )}
      <Pagination paging={paging} path={path} query={address} />
    </>
  );
}
