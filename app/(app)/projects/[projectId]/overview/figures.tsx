import { ChartLine, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { StateBadge } from "@/components/tickets/state-badge";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { ROW_LINK, Row, Rows } from "@/components/ui/rows";
import { Tabs } from "@/components/ui/tabs";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";
import type { Overview } from "@/lib/tracker/history/trend";
import type { ListAddress } from "@/lib/tracker/search/address";
import { narrowsTickets, withOnly } from "@/lib/tracker/search/edit";
import { TrendChart } from "./trend-chart";

export const PERIODS = [30, 90, 365];

interface FiguresProps {
  projectId: number;
  /** Further sections, which go below the chart. */
  children: ReactNode;
  overview: Overview;
  address: ListAddress;
  days: number;
  /** This page without its filter. */
  path: string;
}

export function Figures({
  projectId,
  overview,
  address,
  days,
  path,
  children,
}: FiguresProps): ReactNode {
  const counts = overview.byState.map(({ count }) => count);
  const total = counts.reduce((sum, count) => sum + count, 0);
  const filtered = narrowsTickets(address.search);

  if (total === 0) {
    return filtered ? (
      <EmptyState
        icon={SearchX}
        title="No tickets match"
        action={<ButtonLink href={path}>Count all tickets</ButtonLink>}
      >
        The overview counts only the tickets that match the filter.
      </EmptyState>
    ) : (
      <EmptyState icon={ChartLine} title="No tickets yet">
        Once there are some, this shows how many are open and closed over time.
      </EmptyState>
    );
  }
  const whichTickets = filtered ? (
    <>
      Only the {counted(total, "ticket")} that the filter matches now, at the end of each day.{" "}
      <Link href={path} className="text-link">
        Count all tickets
      </Link>
    </>
  ) : (
    "The tickets that you can see, at the end of each day."
  );
  const listOf = (state: string): string =>
    withQuery(paths.project(projectId), {
      ...address,
      search: withOnly(address.search, "state", state),
    });

  return (
    <div>
      <Section title="Open and closed" description={whichTickets}>
        <Tabs
          label="Period"
          tabs={PERIODS.map((period) => ({
            label: `${period} days`,
            href: withQuery(`${paths.project(projectId)}/overview`, { ...address, days: period }),
            current: period === days,
          }))}
        />
        <TrendChart trend={overview.trend} />
      </Section>
      {children}
      <Section title="By state" description={filtered && "Of the tickets that the filter matches."}>
        <Rows aria-label="Tickets by state">
          {overview.byState.map(({ state, count }) => (
            <Row key={state.id}>
              <Link href={listOf(state.name)} className={`${ROW_LINK} flex w-28`}>
                <StateBadge state={state} />
              </Link>
              <span className="flex-1">
                <span
                  style={{
                    width: `${(100 * count) / Math.max(...counts)}%`,
                    background: state.color,
                  }}
                  className="block h-2 rounded-full"
                />
              </span>
              <span className="w-14 text-right tabular-nums">{count.toLocaleString("en")}</span>
            </Row>
          ))}
        </Rows>
      </Section>
    </div>
  );
}
