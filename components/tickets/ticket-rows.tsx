import type { ReactNode } from "react";
import type { TicketRow } from "@/lib/tracker/tickets/list";
import { PackedRows, type PackedRowsProps } from "./packed-rows";

/**
 * Sends the rows to the browser as one JSON string. As markup, or even as props, their thousands of
 * values would go through React's own serializer, which is far slower.
 */
export function TicketRows({
  tickets,
  ...options
}: Omit<PackedRowsProps, "json"> & { tickets: TicketRow[] }): ReactNode {
  return <PackedRows json={JSON.stringify(tickets)} {...options} />;
}
