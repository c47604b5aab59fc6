import type { ReactNode } from "react";
import { LISTED_FIELDS } from "@/lib/tracker/fields/built-in";
import { TYPE } from "@/lib/tracker/search/syntax";
import { PLANNING_COLUMNS, shownColumns, viewName } from "@/lib/tracker/search/view";
import type { TicketRow } from "@/lib/tracker/tickets/list";
import { PackedRows, type PackedRowsProps } from "./packed-rows";

interface TicketRowsProps extends Omit<PackedRowsProps, "json" | "shown"> {
  tickets: TicketRow[];
  /** As in the address. */
  columns?: string;
  withProject?: boolean;
  byLastChange?: boolean;
}

/** Custom fields need no entry, since a row has only the values to show. */
const ADDED = [{ name: TYPE, label: "Type", listed: true }, ...PLANNING_COLUMNS];

/**
 * Sends the rows to the browser as one JSON string. As markup, or even as props, their thousands of
 * values would go through React's own serializer, which is far slower.
 */
export function TicketRows({
  tickets,
  columns,
  withProject = false,
  byLastChange,
  ...options
}: TicketRowsProps): ReactNode {
  const shown = shownColumns(columns, { withProject, byLastChange, added: ADDED }).map(
    (name) => LISTED_FIELDS.find((field) => viewName(field) === name)?.key ?? name,
  );
  const rows = tickets.map((ticket) => ({
    ...ticket,
    type: ticket.type ?? undefined,
    milestone: ticket.milestone ?? undefined,
    estimate: ticket.estimate ?? undefined,
    estimateUnit: ticket.estimateUnit ?? undefined,
    values: ticket.values ?? undefined,
    author: shown.includes("author") ? ticket.author : undefined,
    createdAt: shown.includes("created") ? ticket.createdAt : undefined,
    updatedAt: shown.includes("updated") ? ticket.updatedAt : undefined,
  }));
  return <PackedRows json={JSON.stringify(rows)} shown={shown} {...options} />;
}
