import { Pencil, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Link } from "@/components/ui/link";
import { Name } from "@/components/ui/name";
import { Row, RowEnd, Rows } from "@/components/ui/rows";
import { paths } from "@/lib/channels/web/paths";
import { calendarDay } from "@/lib/platform/time/format";
import { printDuration } from "@/lib/tracker/time/duration";
import type { ShownTime, TimedTicket } from "@/lib/tracker/time/queries";
import { deleteTimeAction } from "./actions";
import { TimeButton } from "./time-button";
import type { TimeSubject } from "./time-dialog";

interface EntryRowsProps {
  label: string;
  entries: ShownTime[];
  /** What goes without saying where the list is shown. */
  without?: "ticket" | "person and day";
}

export function EntryRows({ label, entries, without }: EntryRowsProps): ReactNode {
  return (
    <Rows aria-label={label}>
      {entries.map((entry) => {
        const { id, minutes, spentOn, note, user, ticket } = entry;
        const name = `${printDuration(minutes)} of ${calendarDay(spentOn)}`;
        return (
          <Row key={id} className="flex-nowrap!">
            <p className="w-16 shrink-0 font-medium tabular-nums">{printDuration(minutes)}</p>
            <div className="min-w-0 flex-1 wrap-anywhere">
              {without !== "ticket" && <TicketLink ticket={ticket} />}
              {note && <p dir="auto">{note}</p>}
              {without !== "person and day" && (
                <p className="text-xs text-muted">
                  <Name>{user?.name ?? "Nobody"}</Name> ·{" "}
                  <span className="whitespace-nowrap">{calendarDay(spentOn)}</span>
                </p>
              )}
            </div>
            {entry.correctable && (
              <RowEnd>
                <TimeButton
                  subject={editing(entry)}
                  look="quiet"
                  size="icon"
                  title="Edit"
                  aria-label={`Edit ${name}`}
                >
                  <Pencil />
                </TimeButton>
                <ActionButton
                  action={deleteTimeAction.bind(null, id)}
                  look="quiet"
                  size="icon"
                  title="Delete"
                  aria-label={`Delete ${name}`}
                >
                  <Trash2 />
                </ActionButton>
              </RowEnd>
            )}
          </Row>
        );
      })}
    </Rows>
  );
}

export function TicketLink({ ticket }: { ticket: TimedTicket }): ReactNode {
  return (
    <Link
      href={paths.ticket(ticket)}
      className="line-clamp-2 w-fit py-0.5 font-medium hover:underline"
    >
      <span className="font-normal text-muted">#{ticket.id}</span> <bdi>{ticket.title}</bdi>
    </Link>
  );
}

export function editing({ id, minutes, spentOn, note, ticket }: ShownTime): TimeSubject {
  return { ticket, entry: { id, minutes, spentOn, note } };
}
