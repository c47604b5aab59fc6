"use client";

import { type ReactNode, lazy, useMemo } from "react";
import { Rows } from "@/components/ui/rows";
import type { PageGroup } from "@/lib/tracker/search/groups/results";
import type { Tree } from "@/lib/tracker/tickets/tree-page";
import { GroupHeading } from "./group-heading";
import { type LineOptions, TicketLine, type Unpacked } from "./ticket-line";

const TreeLines = lazy(() =>
  import("./tree-lines").then(({ TreeLines }) => ({ default: TreeLines })),
);

export interface PackedRowsProps extends LineOptions {
  /** `TicketRow`s as JSON. */
  json: string;
  groups?: PageGroup[];
  tree?: Tree;
}

/** One line for each ticket, and more for what does not fit beside its title and for a search's snippet. */
export function PackedRows({ json, groups, tree, ...options }: PackedRowsProps): ReactNode {
  const tickets = useMemo(() => JSON.parse(json) as Unpacked[], [json]);
  const counted = tickets.some(({ comments }) => comments > 0);
  const shown = options.shown.filter((name) => counted || name !== "comments");
  if (tree) {
    return (
      <Rows aria-label="Tickets">
        <TreeLines {...options} {...{ tickets, tree, shown }} />
      </Rows>
    );
  }

  // One flat list keyed by ticket, so that a row keeps its focus and its tick when it changes group.
  const repeats = new Map<number, number>();
  const items = tickets.map((ticket) => {
    const repeat = repeats.get(ticket.id) ?? 0;
    repeats.set(ticket.id, repeat + 1);
    return <TicketLine key={`${ticket.id} ${repeat}`} {...options} {...{ ticket, shown }} />;
  });
  let at = 0;
  for (const group of groups ?? []) {
    items.splice(at, 0, <GroupHeading key={`group ${group.key}`} group={group} />);
    at += group.rows + 1;
  }
  return <Rows aria-label="Tickets">{items}</Rows>;
}
