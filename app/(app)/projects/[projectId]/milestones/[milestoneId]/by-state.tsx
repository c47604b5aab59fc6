import type { ReactNode } from "react";
import { StateIcon } from "@/components/tickets/state-badge";
import { TicketRows } from "@/components/tickets/ticket-rows";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import type { Milestone } from "@/db/schema";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";
import { estimateText } from "@/lib/tracker/fields/estimate";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import type { StateGroup } from "@/lib/tracker/milestones/contents";
import { filterFor } from "@/lib/tracker/search/syntax";

interface TicketsByStateProps {
  milestone: Milestone;
  groups: StateGroup[];
  /** Set if the project uses estimates. */
  unit?: EstimateUnit;
}

/** The first few tickets in each state, with links to all of them. */
export function TicketsByState({ milestone, groups, unit }: TicketsByStateProps): ReactNode {
  const { projectId, name } = milestone;
  const search = filterFor("milestone", name);
  return (
    <section aria-label="Tickets by state" className="space-y-5">
      <div className="flex items-center gap-2">
        <h2 className="flex-1 text-base font-semibold">Tickets</h2>
        <ButtonLink size="small" href={paths.search(projectId, search)}>
          Open as list
        </ButtonLink>
        <ButtonLink size="small" href={withQuery(`${paths.project(projectId)}/board`, { search })}>
          Open as board
        </ButtonLink>
      </div>
      {groups.map(({ state, count, estimate, tickets }) => (
        <div key={state.id} role="group" aria-label={state.name}>
          <h3 className="mb-2 flex items-center gap-2 font-medium">
            <StateIcon state={state} />
            <bdi className="truncate">{state.name}</bdi>{" "}
            <span className="shrink-0 font-normal text-muted tabular-nums">
              {counted(count, "ticket")}
              {unit && estimate > 0 && ` · ${estimateText(estimate, unit)}`}
            </span>
          </h3>
          {/* The rows need not repeat the name of the milestone. */}
          <TicketRows tickets={tickets.map((ticket) => ({ ...ticket, milestone: null }))} />
          {count > tickets.length && (
            <Link
              href={paths.search(projectId, `${search} ${filterFor("state", state.name)}`)}
              className="text-link mt-2 inline-block"
            >
              All {count.toLocaleString("en")} in <bdi>{state.name}</bdi>
            </Link>
          )}
        </div>
      ))}
    </section>
  );
}
