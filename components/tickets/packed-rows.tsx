"use client";

import { type ReactNode, useMemo } from "react";
import { MarkedText } from "@/components/search/marked";
import { SomeTags } from "@/components/tags/some-tags";
import { Avatar } from "@/components/ui/avatar";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row, Rows } from "@/components/ui/rows";
import { DueDate, Time } from "@/components/ui/time";
import type { TicketRow } from "@/lib/tracker/tickets/list";
import { paths } from "@/lib/channels/web/paths";
import { ConfidentialMark, PriorityMark } from "./marks";
import { StateBadge } from "./state-badge";

const TAG_ROOM = { alone: 28, besideProject: 23 };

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
          <span className="flex max-w-28 shrink-0 xl:w-26">
            <StateBadge state={ticket.state} />
          </span>
          <span className="shrink-0 tabular-nums xl:min-w-9">#{ticket.id}</span>
          <Title {...ticket} />
          <SomeTags
            tags={ticket.tags}
            room={withProject ? TAG_ROOM.besideProject : TAG_ROOM.alone}
            searchIn={ticket.project?.id ?? null}
            className="ticket-tags"
          />
          {ticket.dueOn && !ticket.state.closed && (
            <DueDate day={ticket.dueOn} closed={false} short />
          )}
          <span className="flex w-4 max-xl:empty:hidden">
            <PriorityMark priority={ticket.priority} />
          </span>
          {withProject && <span className="ticket-project">{ticket.project?.name}</span>}
          <Assignee person={ticket.assignee} named={!withProject} />
          <span className="shrink-0 xl:w-14 xl:text-right">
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
      <Link href={paths.ticket(ticket)} dir="auto" className={`${ROW_LINK} min-w-0 xl:truncate`}>
        {ticket.match ? <MarkedText pieces={ticket.match.title} /> : ticket.title}
      </Link>{" "}
      {ticket.confidential && <ConfidentialMark />}{" "}
      {ticket.oldKey && (
        <span className="max-w-28 shrink-0 text-xs text-muted xl:truncate">
          was {ticket.oldKey}
        </span>
      )}
    </span>
  );
}

/** `named` writes the name out where the window is wide enough. The title has the first claim on the room. */
function Assignee({ person, named }: { person: Unpacked["assignee"]; named: boolean }): ReactNode {
  return (
    <span title={person?.name} className={named ? "ticket-assignee roomy:w-32" : "ticket-assignee"}>
      {person && (
        <>
          <Avatar person={person} />
          <span className={named ? "truncate max-roomy:sr-only" : "sr-only"}>{person.name}</span>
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
