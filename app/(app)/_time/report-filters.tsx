import type { ReactNode } from "react";
import { SearchBox } from "@/components/search/search-box";
import { Button } from "@/components/ui/button";
import { DayFilter } from "@/components/ui/filter";
import { Tabs } from "@/components/ui/tabs";
import { requestStartTime } from "@/lib/channels/web/current-user";
import { withQuery } from "@/lib/channels/web/paths";
import { today } from "@/lib/platform/time/format";
import { presetRanges } from "@/lib/tracker/time/days";
import type { ReportAddress } from "./address";

interface ReportFiltersProps {
  path: string;
  address: ReportAddress;
  projectId?: number;
  timeZone: string;
}

export function ReportFilters({
  path,
  address,
  projectId,
  timeZone,
}: ReportFiltersProps): ReactNode {
  const { from, to, ...kept } = address;
  const presets = Object.entries(presetRanges(today(requestStartTime(), timeZone)));

  return (
    <>
      <SearchBox
        label="Filter by a search for tickets"
        projectId={projectId}
        search={address.search ?? ""}
        path={withQuery(path, { ...address, search: null })}
      />
      <div className="flex flex-wrap items-end justify-between gap-3 *:mb-0">
        <Tabs
          label="Days"
          tabs={presets.map(([label, range]) => ({
            label,
            href: withQuery(path, { ...kept, ...range }),
            current: range.from === from && range.to === to,
          }))}
        />
        <form
          key={`${from} ${to}`}
          action={path}
          className="flex min-w-0 flex-wrap items-end gap-2 max-sm:w-full sm:flex-nowrap"
        >
          {Object.entries(kept).map(
            ([name, value]) =>
              value && <input key={name} type="hidden" name={name} value={value} />,
          )}
          <DayFilter label="From" name="from" day={from} />
          <DayFilter label="To" name="to" day={to} />
          <Button type="submit">Filter</Button>
        </form>
      </div>
    </>
  );
}
