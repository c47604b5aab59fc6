import type { LinkChange, LinkEnd } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import type { Link } from "./kinds";
import { LINK_PROPERTIES } from "./lines";

/**
 * Records on both tickets that a row of `ticket_relations` was inserted or deleted. It locks both, the
 * lower number first.
 */
export function recordRelation(tx: Tx, link: Link, change: LinkChange): Promise<void> {
  return tx.journal.recordLink(ticketJournal, endsOf(link), change);
}

export function endsOf({ fromId, toId, kind }: Link): [LinkEnd, LinkEnd] {
  const { from, to } = LINK_PROPERTIES[kind];
  return [
    { id: fromId, property: from },
    { id: toId, property: to },
  ];
}
