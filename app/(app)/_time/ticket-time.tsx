import { Clock } from "lucide-react";
import type { ReactNode } from "react";
import { InternalMark } from "@/components/fields/internal-mark";
import { Link } from "@/components/ui/link";
import { ProgressBar } from "@/components/ui/progress-bar";
import { requireUser } from "@/lib/channels/web/current-user";
import { paths, withQuery } from "@/lib/channels/web/paths";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import { printDuration } from "@/lib/tracker/time/duration";
import { timeOnTicket } from "@/lib/tracker/time/on-ticket";
import { EntryRows } from "./entry-rows";
import { TimeButton } from "./time-button";

/** A ticket's time. It reads nothing unless the project tracks time and the reader is in its team. */
export async function TicketTime({ ticket }: { ticket: TicketDetails }): Promise<ReactNode> {
  if (!ticket.project?.tracksTime || !ticket.rights.has("view internal")) return null;
  const { id, title, projectId, estimate, estimateUnit } = ticket;
  const { own, below, count, latest } = await timeOnTicket(await requireUser(), id);
  const total = own + below;
  const planned = estimate && estimateUnit === "hours" ? Math.round(estimate * 60) : 0;

  return (
    <section aria-label="Time" className="space-y-2">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <h2 className="font-semibold">Time</h2>
        <InternalMark />
        <p className="min-w-0 text-muted max-sm:order-last max-sm:w-full sm:flex-1">
          {total > 0 ? (
            <span className="font-medium text-ink">{printDuration(total)}</span>
          ) : (
            "None logged"
          )}
          {planned > 0 && ` of ${printDuration(planned)} estimated`}
          {planned > 0 && total > planned && (
            <span className="text-danger">, {printDuration(total - planned)} over</span>
          )}
          {below > 0 && `, ${own > 0 ? `with ${printDuration(below)}` : "all"} on sub-tickets`}
        </p>
        <TimeButton
          subject={{ ticket: { id, title } }}
          size="small"
          className="ml-auto"
          data-shortcut="log-time"
        >
          <Clock /> Log Time
        </TimeButton>
      </div>
      {planned > 0 && total > 0 && (
        <ProgressBar
          label="Time used of the estimate"
          done={Math.min(total, planned)}
          total={planned}
        />
      )}
      {count > 0 && <EntryRows label="Time entries" entries={latest} without="ticket" />}
      {count > latest.length && (
        <Link
          href={withQuery(paths.time(projectId), { by: "ticket", row: id })}
          className="text-link inline-block py-0.5"
        >
          All {count.toLocaleString("en")} entries
        </Link>
      )}
    </section>
  );
}
