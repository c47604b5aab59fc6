import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { Page } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { firstValue, paths } from "@/lib/channels/web/paths";
import { addDays } from "@/lib/platform/time/days";
import { calendarDay } from "@/lib/platform/time/format";
import { CHANGE_KINDS } from "@/lib/tracker/milestones/history/changes";
import { lookBack } from "@/lib/tracker/milestones/history/look-back";
import { referencesIn } from "@/lib/tracker/tickets/references";
import { loadMilestone, milestoneTitle } from "../../load-milestone";
import { trailToMilestones } from "../../trail";
import { DayForm } from "../_chart/day-form";
import { NoSuchDay } from "./no-such-day";
import { Since } from "./since";
import { Then } from "./then";

export const generateMetadata = milestoneTitle("Look back");

export default async function PastMilestonePage(
  props: PageProps<"/projects/[projectId]/milestones/[milestoneId]/past">,
): Promise<ReactNode> {
  const { milestone, project } = await loadMilestone(props);
  const given = await props.searchParams;
  const query = Object.fromEntries(
    ["day", "page", ...CHANGE_KINDS].map((name) => [name, firstValue(given[name])]),
  );
  const past = await load((user) => lookBack(user, milestone, query));
  const { life, day } = past;
  const texts = "problem" in past ? [] : [past.milestone.description];
  const references = await load((user) => referencesIn(user, texts));
  const shared = {
    unit: project.usesEstimates ? project.estimateUnit : undefined,
    address: { path: paths.pastMilestone(milestone), query: { ...query, day } },
  };
  const inLife = day !== undefined && day >= life.firstDay && day <= life.today;

  return (
    <Page
      title={inLife ? `Look back at ${calendarDay(day)}` : "Look back"}
      trail={trailToMilestones(project, milestone)}
      actions={<ButtonLink href={paths.milestone(milestone)}>Back to the present</ButtonLink>}
    >
      <div className="space-y-6">
        <DayForm milestone={milestone} life={life} day={day}>
          {inLife && (
            <div className="flex gap-2">
              <Step to={day > life.firstDay && paths.pastMilestone(milestone, addDays(day, -1))}>
                <ChevronLeft /> Previous day
              </Step>
              <Step to={day < life.today && paths.pastMilestone(milestone, addDays(day, 1))}>
                Next day <ChevronRight />
              </Step>
            </div>
          )}
        </DayForm>
        {"problem" in past ? (
          <NoSuchDay milestone={milestone} answer={past} typed={query.day} />
        ) : (
          <div className="grid gap-8 *:min-w-0 xl:grid-cols-2">
            <Then past={past} references={references} {...shared} />
            <Since past={past} {...shared} />
          </div>
        )}
      </div>
    </Page>
  );
}

/** At either end it stays, disabled, so that the other does not slide under the pointer. */
function Step({ to, children }: { to: string | false; children: ReactNode }): ReactNode {
  return to ? <ButtonLink href={to}>{children}</ButtonLink> : <Button disabled>{children}</Button>;
}
