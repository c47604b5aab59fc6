import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Tabs } from "@/components/ui/tabs";
import { withQuery } from "@/lib/channels/web/paths";
import { calendarDay } from "@/lib/platform/time/format";
import { DEFAULT_SCALE, type Period, type Scale, stepFrom } from "@/lib/tracker/roadmap/period";

const SCALE_NAMES: Record<Scale, string> = { weeks: "Weeks", months: "Months", year: "Year" };

interface PeriodLinksProps {
  period: Period;
  /** This page without its period. */
  path: string;
  /** The first day, if the address has one. */
  from?: string;
}

export function PeriodLinks({ period, path, from }: PeriodLinksProps): ReactNode {
  const href = (scale: string, day?: string): string =>
    withQuery(path, { scale: scale === DEFAULT_SCALE ? null : scale, from: day });
  return (
    <div className="flex flex-wrap items-start justify-between gap-x-4">
      <nav aria-label="Period" className="mb-4 flex items-center gap-1">
        <ButtonLink href={href(period.scale, stepFrom(period, -1))} aria-label="Earlier">
          <ChevronLeft />
        </ButtonLink>
        <ButtonLink href={href(period.scale)}>Today</ButtonLink>
        <ButtonLink href={href(period.scale, stepFrom(period, 1))} aria-label="Later">
          <ChevronRight />
        </ButtonLink>
        <span className="ml-2 text-muted max-sm:text-xs">
          {calendarDay(period.from)} to {calendarDay(period.to)}
        </span>
      </nav>
      <Tabs
        label="Scale"
        tabs={Object.entries(SCALE_NAMES).map(([scale, label]) => ({
          label,
          href: href(scale, from),
          current: scale === period.scale,
        }))}
      />
    </div>
  );
}
