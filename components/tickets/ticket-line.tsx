import type { ComponentProps, ReactNode } from "react";
import { CELL_FIELDS, listCells } from "@/components/fields/list-cells";
import { ListedValues } from "@/components/fields/listed-values";
import { MarkedText } from "@/components/search/marked";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { paths } from "@/lib/channels/web/paths";
import type { TicketRow } from "@/lib/tracker/tickets/list";
import { CommentCount } from "./comment-count";
import { LinkMarks, ParentMark } from "./link-marks";

/** Of the two times and the author, only those that are shown are sent. */
export type Unpacked = Omit<TicketRow, "createdAt" | "updatedAt" | "author"> & {
  createdAt?: string;
  updatedAt?: string;
  author?: TicketRow["author"];
};

export interface LineOptions {
  /** The keys of the fields to show, and the names of the other columns. */
  shown: string[];
  /** Gives each row a checkbox, for a `Selection` around the list. */
  selectable?: boolean;
  /** More cells, by ticket. They go before the assignee. */
  asides?: Record<number, ReactNode>;
}

interface TicketLineProps extends LineOptions, ComponentProps<"li"> {
  ticket: Unpacked;
  /** Goes before the title. */
  lead?: ReactNode;
}

export function TicketLine({
  ticket,
  shown,
  selectable,
  asides,
  lead,
  ...row
}: TicketLineProps): ReactNode {
  const withProject = shown.includes("project");
  const fields = CELL_FIELDS.filter(({ key }) => shown.includes(key));
  const cells = listCells(fields, ticket, withProject ? "row with project" : "row");
  const { author, createdAt, updatedAt } = ticket;
  return (
    <Row {...row} data-ticket={ticket.id} className="ticket-row">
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
      {cells.state && <span className="flex max-w-28 shrink-0 xl:w-26">{cells.state}</span>}
      <span className="shrink-0 tabular-nums xl:min-w-9">#{ticket.id}</span>
      <span className="ticket-main">
        <Title
          ticket={ticket}
          before={
            <>
              {lead}
              {cells.type}
            </>
          }
          flags={cells.flags}
        />
        <span className="ticket-details">
          {shown.includes("parent") && <ParentMark parent={ticket.parent} />}
          <ListedValues values={ticket.values} />
          {cells.tags}
          {cells.details}
        </span>
      </span>
      <span className="flex min-w-4 gap-1.5 max-xl:empty:hidden">{cells.marks}</span>
      {shown.includes("comments") && (
        <span className="ticket-comments">
          <CommentCount count={ticket.comments} />
        </span>
      )}
      {withProject && <span className="ticket-project">{ticket.project?.name}</span>}
      {shown.includes("author") && (
        <span className="ticket-project">
          {author && (
            <>
              {author.outside ? "outside:" : "by"} <bdi>{author.name}</bdi>
            </>
          )}
        </span>
      )}
      {asides?.[ticket.id]}
      {cells.people}
      {createdAt && (
        <span className="shrink-0 xl:w-14 xl:text-right">
          <Time at={new Date(createdAt)} narrow />
        </span>
      )}
      {updatedAt && (
        <span className="shrink-0 whitespace-nowrap xl:min-w-26 xl:text-right">
          changed <Time at={new Date(updatedAt)} narrow />
        </span>
      )}
      <Snippet {...ticket} />
    </Row>
  );
}

function Title({
  ticket,
  before,
  flags,
}: {
  ticket: Unpacked;
  before: ReactNode;
  flags: ReactNode;
}): ReactNode {
  return (
    <span className="ticket-title">
      {before}
      <Link href={paths.ticket(ticket)} dir="auto" className={`${ROW_LINK} min-w-0 xl:truncate`}>
        {ticket.match ? <MarkedText pieces={ticket.match.title} /> : ticket.title}
      </Link>{" "}
      {flags} <LinkMarks ticket={ticket} />{" "}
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
            {snippet.internal ? "In an internal note" : "In a comment"}
          </Link>
          {": "}
        </>
      )}
      {snippet.field && (
        <>
          <bdi className="font-medium">{snippet.field}</bdi>
          {snippet.internal ? " (internal): " : ": "}
        </>
      )}
      <MarkedText pieces={snippet.text} />
    </p>
  );
}
