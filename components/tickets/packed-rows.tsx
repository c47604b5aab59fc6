"use client";

import { type ReactNode, useMemo } from "react";
import { listCells } from "@/components/fields/list-cells";
import { MarkedText } from "@/components/search/marked";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { paths } from "@/lib/channels/web/paths";
import { LISTED_FIELDS } from "@/lib/tracker/fields/built-in";
import type { TicketRow } from "@/lib/tracker/tickets/list";

type Unpacked = Omit<TicketRow, "createdAt"> & { createdAt: string };

export interface PackedRowsProps {
  /** `TicketRow`s as JSON. */
  json: string;
  withProject?: boolean;
  /** Gives each row a checkbox, for a `Selection` around the list. */
  selectable?: boolean;
}

/** One line for each ticket, and a second for a search's snippet. */
export function PackedRows({ json, withProject, selectable }: PackedRowsProps): ReactNode {
  const tickets = useMemo(() => JSON.parse(json) as Unpacked[], [json]);
  return (
    <Rows aria-label="Tickets">
      {tickets.map((ticket) => {
        const cells = listCells(LISTED_FIELDS, ticket, withProject ? "row with project" : "row");
        return (
          <Row key={ticket.id} className="ticket-row">
            {selectable && (
              <label className="ticket-box">
                <input
                  type="checkbox"
                  name="ticket"
                  value={ticket.id}
                  aria-label={`Select #${ticket.id}`}
                />
              </label>
            )}
            <span className="flex max-w-28 shrink-0 xl:w-26">{cells.state}</span>
            <span className="shrink-0 tabular-nums xl:min-w-9">#{ticket.id}</span>
            <Title ticket={ticket} flags={cells.flags} />
            {cells.tags}
            {cells.details}
            <span className="flex min-w-4 gap-1.5 max-xl:empty:hidden">{cells.marks}</span>
            {withProject && <span className="ticket-project">{ticket.project?.name}</span>}
            {cells.people}
            <span className="shrink-0 xl:w-14 xl:text-right">
              <Time at={new Date(ticket.createdAt)} narrow />
            </span>
            <Snippet {...ticket} />
          </Row>
        );
      })}
    </Rows>
  );
}

function Title({ ticket, flags }: { ticket: Unpacked; flags: ReactNode }): ReactNode {
  return (
    <span className="ticket-title">
      <Link href={paths.ticket(ticket)} dir="auto" className={`${ROW_LINK} min-w-0 xl:truncate`}>
        {ticket.match ? <MarkedText pieces={ticket.match.title} /> : ticket.title}
      </Link>{" "}
      {flags}{" "}
      {ticket.oldKey && (
        <span className="max-w-28 shrink-0 text-xs text-muted xl:truncate">
          was {ticket.oldKey}
        </span>
      )}
    </span>
  );
}

function Snippet(ticket: Unpacked): ReactNode {
  const snippet = ticket.match?.snippet;
  if (!snippet) return null;
  return (
    <p className="ticket-snippet">
      {snippet.commentId && (
        <>
          <Link
            href={`${paths.ticket(ticket)}#comment-${snippet.commentId}`}
            className="text-link relative"
          >
            In a comment
          </Link>
          {": "}
        </>
      )}
      <MarkedText pieces={snippet.text} />
    </p>
  );
}
