import type { ReactNode } from "react";
import { RichText } from "@/components/text/rich-text";
import { StateIcon } from "@/components/tickets/state-badge";
import { Badge } from "@/components/ui/badge";
import { Pagination } from "@/components/ui/pagination";
import { Row, Rows } from "@/components/ui/rows";
import type { References } from "@/lib/platform/markdown/page";
import { exactTime } from "@/lib/platform/time/format";
import { estimateText } from "@/lib/tracker/fields/estimate";
import { daysText } from "@/lib/tracker/milestones/days";
import type { LookBack } from "@/lib/tracker/milestones/history/look-back";
import { textView } from "../../../../../_text/text-view";
import { MilestoneProgress } from "../../progress";
import { amountText } from "../_chart/words";
import { type HalfProps, TicketLink } from "./parts";

/** The milestone as it stood, with one page of its tickets. */
export function Then({
  past,
  unit,
  address,
  references,
}: HalfProps & { references: References }): ReactNode {
  const { milestone, progress, states, paging } = past;
  return (
    <section aria-label="As it stood" className="space-y-5">
      <div>
        <h2 className="text-base font-semibold">As it stood</h2>
        <p className="text-muted">{momentText(past)}</p>
      </div>
      <div className="space-y-3 rounded-lg border bg-sunken p-4">
        <div>
          <h3 className="font-semibold">
            <bdi className="mr-1">{milestone.name}</bdi>{" "}
            <Badge>{milestone.closed ? "Closed" : "Open"}</Badge>
          </h3>
          <p className="text-muted">{daysText(milestone)}</p>
        </div>
        {milestone.description && (
          <RichText html={textView(milestone.description, { references, files: [] }).html} />
        )}
        <MilestoneProgress label="Progress by count" progress={progress} />
        {unit && states.length > 0 && (
          <MilestoneProgress label="Progress by estimate" progress={progress} unit={unit} />
        )}
      </div>
      {states.map(({ state, tickets, ...amount }) => (
        <div key={state.id} role="group" aria-label={state.name}>
          <h3 className="mb-2 flex items-center gap-2 font-medium">
            <StateIcon state={state} />
            <bdi className="truncate">{state.name}</bdi>{" "}
            <span className="shrink-0 font-normal text-muted">{amountText(amount, unit)}</span>
          </h3>
          {tickets.length > 0 ? (
            <Rows>
              {tickets.map((ticket) => (
                <Row key={ticket.id}>
                  <p className="min-w-0 flex-1">
                    <TicketLink ticket={ticket} />
                  </p>
                  {ticket.estimate !== null && (
                    <span className="text-xs text-muted">
                      {estimateText(ticket.estimate, unit ?? null)}
                    </span>
                  )}
                </Row>
              ))}
            </Rows>
          ) : (
            <p className="text-xs text-muted">These are on another page.</p>
          )}
        </div>
      ))}
      <Pagination paging={paging} {...address} />
    </section>
  );
}

function momentText({ day, life: { closing, today, zone } }: LookBack): string {
  if (day === closing?.day) return `When it was closed, on ${exactTime(closing.time, zone)}.`;
  return day === today
    ? "Today is not over, so this is how it stands now."
    : `At the end of that day (${zone}).`;
}
