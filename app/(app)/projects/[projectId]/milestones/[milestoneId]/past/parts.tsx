import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/channels/web/paths";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import type { LookBack } from "@/lib/tracker/milestones/history/look-back";

export interface HalfProps {
  past: LookBack;
  /** Set if the project uses estimates. */
  unit?: EstimateUnit;
  /** This page, with the day and each list's page. */
  address: { path: string; query: Record<string, string | undefined> };
}

export function TicketLink({
  ticket,
}: {
  ticket: { id: number; projectId: number; title: string };
}): ReactNode {
  return (
    <Link href={paths.ticket(ticket)} className="hover:underline">
      <span className="text-muted tabular-nums">#{ticket.id}</span>{" "}
      <bdi className="font-medium">{ticket.title}</bdi>
    </Link>
  );
}
