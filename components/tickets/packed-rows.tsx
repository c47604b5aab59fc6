"use client";

import { Lock } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { MarkedText } from "@/components/search/marked";
import { TagChip } from "@/components/tags/tag-chip";
import { Avatar } from "@/components/ui/avatar";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row, Rows } from "@/components/ui/rows";
import { DueDate, Time } from "@/components/ui/time";
import { humanize } from "@/lib/text/humanize";
import type { TicketRow } from "@/lib/tickets/list";
import { paths } from "@/lib/web/paths";
import { PriorityIcon } from "./priority-icon";
import { StateBadge } from "./state-badge";

/** About how many characters of tags a row has room for, each chip counting five more. */
const TAG_ROOM = 28;

type Unpacked = Omit<TicketRow, "createdAt"> & { createdAt: string };

export interface PackedRowsProps {
  /** `TicketRow`s as JSON. */
  json: string;
  withProject?: boolean;
  /** Gives each row a checkbox, for a `Selection` around the list. */
  selectable?: boolean;
}

/** One line a ticket, and one for a snippet; on a phone, the title takes a line of its own. */
export function PackedRows({ json, withProject, selectable }: PackedRowsProps): ReactNode {
  const tickets = useMemo(() => JSON.parse(json) as Unpacked[], [json]);
  return (
    <Rows aria-label="Tickets">
      {tickets.map((ticket) => (
        <Row key={ticket.id} className="text-xs text-muted">
          {selectable && (
            <label className="relative z-10 -m-2 flex cursor-pointer p-2">
              <input
                type="checkbox"
                name="ticket"
                value={ticket.id}
                aria-label={`Select #${ticket.id}`}
                className="size-4 cursor-pointer"
              />
            </label>
          )}
          <span className="flex max-w-28 shrink-0 lg:w-26">
            <StateBadge state={ticket.state} />
          </span>
          <span className="shrink-0 tabular-nums lg:min-w-7">#{ticket.id}</span>
          <span className="ticket-title">
            <Link href={paths.ticket(ticket)} className={`${ROW_LINK} min-w-0 lg:truncate`}>
              {ticket.match ? <MarkedText pieces={ticket.match.title} /> : ticket.title}
            </Link>
            {ticket.oldKey && (
              <span className="max-w-28 shrink-0 truncate text-xs text-muted">
                was {ticket.oldKey}
              </span>
            )}
            {ticket.confidential && (
              <Lock role="img" aria-label="Confidential" className="size-3.5 text-warning" />
            )}
            <Tags {...ticket} />
          </span>
          {withProject && ticket.project && (
            <span className="max-w-32 truncate">{ticket.project.name}</span>
          )}
          {ticket.dueOn && !ticket.state.closed && (
            <DueDate day={ticket.dueOn} closed={false} short />
          )}
          {ticket.priority !== "normal" && (
            <span className="flex items-center gap-0.5">
              <PriorityIcon priority={ticket.priority} />
              <span className="max-sm:sr-only">{humanize(ticket.priority)}</span>
            </span>
          )}
          <span className="ml-auto flex shrink-0 items-center gap-1.5 lg:w-32">
            {ticket.assignee && (
              <>
                <Avatar person={ticket.assignee} />
                <span className="truncate max-sm:sr-only">{ticket.assignee.name}</span>
              </>
            )}
          </span>
          <span className="shrink-0 text-right lg:w-14">
            <Time at={new Date(ticket.createdAt)} narrow />
          </span>
          <Snippet {...ticket} />
        </Row>
      ))}
    </Rows>
  );
}

function Tags({ tags, project }: Unpacked): ReactNode {
  if (tags.length === 0) return null;
  const width = (count: number): number =>
    tags.slice(0, count).reduce((sum, { name }) => sum + name.length + 5, 0);
  const shown = tags.filter((_, index) => index === 0 || width(index + 1) <= TAG_ROOM);
  const rest = tags.slice(shown.length).map(({ name }) => name);
  return (
    <span className="ticket-tags">
      {shown.map((tag) => (
        <TagChip key={tag.id} tag={tag} searchIn={project?.id ?? null} />
      ))}
      {rest.length > 0 && (
        <span title={rest.join(", ")} className="relative shrink-0">
          +{rest.length}
        </span>
      )}
    </span>
  );
}

function Snippet(ticket: Unpacked): ReactNode {
  const snippet = ticket.match?.snippet;
  if (!snippet) return null;
  return (
    <p className="line-clamp-3 w-full lg:line-clamp-1 lg:pl-39">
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
