import { ChartLine } from "lucide-react";
import type { ReactNode } from "react";
import { StateBadge } from "@/components/tickets/state-badge";
import { EmptyState } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { ROW_LINK, Row, Rows } from "@/components/ui/rows";
import { Tabs } from "@/components/ui/tabs";
import { load } from "@/lib/channels/web/load";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { projectOverview } from "@/lib/tracker/history/trend";
import { toggleValue } from "@/lib/tracker/search/edit";
import { loadProject } from "../load-project";
import { ProjectPage, projectTitle } from "../project-page";
import { TrendChart } from "./trend-chart";

export const generateMetadata = projectTitle("Overview");

const PERIODS = [30, 90, 365];

export default async function OverviewPage(
  props: PageProps<"/projects/[projectId]/overview">,
): Promise<ReactNode> {
  const project = await loadProject(props);
  const query = await props.searchParams;
  const days = PERIODS.find((period) => String(period) === query.days) ?? 30;
  const { trend, byState } = await load((user) => projectOverview(user, project.id, days));
  const maxCount = Math.max(...byState.map(({ count }) => count));

  return (
    <ProjectPage project={project} view="Overview">
      {maxCount === 0 ? (
        <EmptyState icon={ChartLine} title="No tickets yet">
          Once there are some, this shows how many are open and closed over time.
        </EmptyState>
      ) : (
        <>
          <Section
            title="Open and closed"
            description="The tickets that you can see, at the end of each day."
          >
            <Tabs
              label="Period"
              tabs={PERIODS.map((period) => ({
                label: `${period} days`,
                href: withQuery(`${paths.project(project.id)}/overview`, { days: period }),
                current: period === days,
              }))}
            />
            <TrendChart trend={trend} />
          </Section>
          <Section title="By state">
            <Rows aria-label="Tickets by state">
              {byState.map(({ state, count }) => (
                <Row key={state.id}>
                  <Link
                    href={paths.search(project.id, toggleValue("", "state", state.name))}
                    className={`${ROW_LINK} flex w-28`}
                  >
                    <StateBadge state={state} />
                  </Link>
                  <span className="flex-1">
                    <span
                      style={{ width: `${(100 * count) / maxCount}%`, background: state.color }}
                      className="block h-2 rounded-full"
                    />
                  </span>
                  <span className="w-14 text-right tabular-nums">{count.toLocaleString("en")}</span>
                </Row>
              ))}
            </Rows>
          </Section>
        </>
      )}
    </ProjectPage>
  );
}
