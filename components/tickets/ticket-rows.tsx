import type { ReactNode } from "react";
import type { TicketRow } from "@/lib/tracker/tickets/list";
import { PackedRows, type PackedRowsProps } from "./packed-rows";

/**
 * The rows reach the browser's React as one JSON string. As markup, or even as props, each of their
 * thousands of values would be written and read again by React's own, far slower, serializer.
 */
export function TicketRows({
  tickets,
  ...look
}: Omit<PackedRowsProps, "json"> & { tickets: TicketRow[] }): ReactNode {
  return <PackedRows json={JSON.stringify(tickets)} {...look} />;
}
