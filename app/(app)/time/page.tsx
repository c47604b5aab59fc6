import { ChevronLeft, ChevronRight, Clock, Plus } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { requestStartTime, requireUser } from "@/lib/channels/web/current-user";
import { firstValue, paths, withQuery } from "@/lib/channels/web/paths";
import { addDays, mondayOf } from "@/lib/platform/time/days";
import { today as todayIn } from "@/lib/platform/time/format";
import { logsTimeAnywhere } from "@/lib/tracker/time/choices";
import { mondayAsked, weekName, weekSpan } from "@/lib/tracker/time/days";
import { printDuration } from "@/lib/tracker/time/duration";
import { ownWeek } from "@/lib/tracker/time/week";
import { REPORT_PATH } from "../_time/address";
import { TimeButton } from "../_time/time-button";
import { DayList } from "./day-list";
import { TimePage } from "./time-page";
import { WeekGrid } from "./week-grid";

export const metadata: Metadata = { title: "My week" };

export default async function WeekPage({ searchParams }: PageProps<"/time">): Promise<ReactNode> {
  const user = await requireUser();
  const today = todayIn(requestStartTime(), user.timeZone ?? "UTC");
  const monday = mondayAsked(firstValue((await searchParams).week)) ?? mondayOf(today);
  const isCurrent = monday === mondayOf(today);
  const [week, logs] = await Promise.all([ownWeek(user, monday), logsTimeAnywhere(user)]);
  const total = week.days.reduce((sum, { minutes }) => sum + minutes, 0);
  const step = (days: number): string => withQuery(paths.time(), { week: addDays(monday, days) });
  const inReport = { by: "person", row: user.id, from: monday, to: addDays(monday, 6) };

  return (
    <TimePage
      view="My week"
      actions={
        logs && (
          <TimeButton
            subject={isCurrent ? {} : { day: monday }}
            look="primary"
            data-shortcut="log-time"
          >
            <Plus /> Log Time
          </TimeButton>
        )
      }
    >
      <div className="mb-4 flex flex-wrap items-center gap-2">
        <div className="min-w-0 flex-1 basis-44">
          <h2 className="text-base font-semibold">{weekSpan(monday)}</h2>
          <p className="text-muted">
            {weekName(monday)} ·{" "}
            <span className="font-medium text-ink">{printDuration(total)}</span> in all
          </p>
        </div>
        <nav aria-label="Weeks" className="flex gap-2">
          {!isCurrent && <ButtonLink href={paths.time()}>This week</ButtonLink>}
          <ButtonLink href={step(-7)} rel="prev" aria-label="Previous week" title="Previous week">
            <ChevronLeft />
          </ButtonLink>
          <ButtonLink href={step(7)} rel="next" aria-label="Next week" title="Next week">
            <ChevronRight />
          </ButtonLink>
        </nav>
      </div>
      <div className="space-y-6">
        {week.more && (
          <Alert tone="warning">
            This week has more than can be listed here. The totals count all of it, and{" "}
            <Link href={withQuery(REPORT_PATH, inReport)} className="text-link">
              the report
            </Link>{" "}
            has every entry.
          </Alert>
        )}
        {week.rows.length > 0 && <WeekGrid week={week} today={today} />}
        {logs || total > 0 ? (
          <DayList days={week.days} today={today} logs={logs} />
        ) : (
          <EmptyState icon={Clock} title="Nowhere to log time">
            A project’s members can log time once its admin has ticked “Track time” in its settings.
          </EmptyState>
        )}
      </div>
    </TimePage>
  );
}
