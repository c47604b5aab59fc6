import { clsx } from "clsx";
import { Ban, Milestone } from "lucide-react";
import type { ReactNode } from "react";
import { StateIcon } from "@/components/tickets/state-badge";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/channels/web/paths";
import { endsTooLate } from "@/lib/tracker/roadmap/dates";
import type { RoadmapTicket } from "@/lib/tracker/roadmap/queries";
import type { Row } from "./items";

/** What stands to the left of a row's bar. */
export function RowLabel({ row, projectId }: { row: Row; projectId: number }): ReactNode {
  if (row.type === "heading") return <span className="font-medium text-muted">No milestone</span>;
  if (row.type === "more") {
    return (
      <Link href={row.href} className="text-link truncate text-xs sm:ml-3">
        {row.label}
      </Link>
    );
  }
  if (row.type === "milestone") {
    return (
      <>
        <Milestone aria-hidden className="size-4 shrink-0 text-muted" />
        <Link
          href={paths.milestone({ id: row.id, projectId })}
          title={row.name}
          className="truncate font-semibold hover:underline"
        >
          {row.name}
        </Link>
        {row.closed && <span className="text-xs text-muted">Closed</span>}
      </>
    );
  }
  return (
    <>
      <span title={row.state.name} className="flex shrink-0 sm:ml-3">
        <StateIcon state={row.state} />
        <span className="sr-only">{row.state.name}</span>
      </span>
      <Link
        href={paths.ticket({ id: row.id, projectId })}
        title={row.title}
        className={clsx("truncate hover:underline", row.state.closed && "text-muted")}
      >
        <span className="text-muted tabular-nums">#{row.id}</span> {row.title}
      </Link>
      <Blockers ticket={row} />
    </>
  );
}

/** Says in words what the arrows show, and names the blockers that have no row. */
function Blockers({ ticket }: { ticket: RoadmapTicket }): ReactNode {
  const open = ticket.blockers.filter(({ closed }) => !closed);
  if (open.length === 0 || ticket.state.closed) return null;
  const isLate = (blocker: (typeof open)[number]): boolean => endsTooLate(blocker, ticket);
  const names = open.map((blocker) => `#${blocker.id}${isLate(blocker) ? " (due too late)" : ""}`);
  const text = `Blocked by ${names.join(", ")}`;
  return (
    <span
      role="img"
      aria-label={text}
      title={text}
      className={clsx(
        "ml-auto flex shrink-0 items-center gap-0.5 text-xs",
        open.some(isLate) ? "text-danger" : "text-muted",
      )}
    >
      <Ban className="size-3.5" />
      <span className="max-sm:hidden">
        #{(open.find(isLate) ?? open[0]!).id}
        {open.length > 1 && " …"}
      </span>
    </span>
  );
}
