"use client";

import { type ReactNode, useMemo } from "react";
import { MarkedText } from "@/components/search/marked";
import { SomeTags } from "@/components/tags/some-tags";
import { Avatar } from "@/components/ui/avatar";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row, Rows } from "@/components/ui/rows";
import { DueDate, Time } from "@/components/ui/time";
import type { TicketRow } from "@/lib/tickets/list";
import { paths } from "@/lib/web/paths";
import { ConfidentialMark, PriorityMark } from "./marks";
import { StateBadge } from "./state-badge";

const TAG_ROOM = 28;

type Unpacked = Omit<TicketRow, "createdAt"> & { createdAt: string };

export interface PackedRowsProps {
  /** `TicketRow`s as JSON. */
  json: string;
  withProject?: boolean;
  /** Gives each row a checkbox, for a `Selection` around the list. */
  selectable?: boolean;
}

/** One line a ticket, and one for a snippet. */
export function PackedRows({ json, withProject, selectable }: PackedRowsProps): ReactNode {
  const tickets = useMemo(() => JSON.parse(json) as Unpacked[], [json]);
  return (
    <Rows aria-label="Tickets">
      {tickets.map((ticket) => (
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
          <span className="flex max-w-28 shrink-0 lg:w-26">
            <StateBadge state={ticket.state} />
          </span>
          <span className="shrink-0 tabular-nums lg:min-w-9">#{ticket.id}</span>
          <Title {...ticket} />
          <SomeTags
            tags={ticket.tags}
            room={TAG_ROOM}
            searchIn={ticket.project?.id ?? null}
            className={withProject ? "ticket-tags lg:max-xl:hidden" : "ticket-tags"}
          />
          {ticket.dueOn && !ticket.state.closed && (
            <DueDate day={ticket.dueOn} closed={false} short />
          )}
          <span className="flex w-4 max-lg:empty:hidden">
            <PriorityMark priority={ticket.priority} />
          </span>
          {withProject && (
            <span className="max-w-36 truncate lg:w-24 xl:w-36">{ticket.project?.name}</span>
          )}
          <Assignee person={ticket.assignee} named={!withProject} />
          <span className="shrink-0 lg:w-14 lg:text-right">
            <Time at={new Date(ticket.createdAt)} narrow />
          </span>
          <Snippet {...ticket} />
        </Row>
      ))}
    </Rows>
  );
}

function Title(ticket: Unpacked): ReactNode {
  return (
    <span className="ticket-title">
      <Link href={paths.ticket(ticket)} dir="auto" className={`${ROW_LINK} min-w-0 lg:truncate`}>
        {ticket.match ? <MarkedText pieces={ticket.match.title} /> : ticket.title}
      </Link>{" "}
      {ticket.confidential && <ConfidentialMark />}{" "}
      {ticket.oldKey && (
        <span className="max-w-28 shrink-0 text-xs text-muted lg:truncate">
          was {ticket.oldKey}
        </span>
      )}
    </span>
  );
}

/** `named` writes the name out where the window is wide enough. The title has the first claim on the room. */
function Assignee({ person, named }: { person: Unpacked["assignee"]; named: boolean }): ReactNode {
  return (
    <span title={person?.name} className={named ? "ticket-assignee xl:w-32" : "ticket-assignee"}>
      {person && (
        <>
          <Avatar person={person} />
          <span className={named ? "truncate max-xl:sr-only" : "sr-only"}>{person.name}</span>
        </>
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
