import type { TicketRelation } from "@/db/schema";
import type { LinkChange } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { LINK_PROPERTIES } from "./lines";

/**
 * Records on both tickets that a row of `ticket_relations` was inserted or deleted. It locks both, the
 * lower number first.
 */
export function recordRelation(
  tx: Tx,
  { fromId, toId, kind }: Pick<TicketRelation, "fromId" | "toId" | "kind">,
  change: LinkChange,
): Promise<void> {
  const { from, to } = LINK_PROPERTIES[kind];
  return tx.journal.recordLink(
    ticketJournal,
    [
      { id: fromId, property: from },
      { id: toId, property: to },
    ],
    change,
  );
}
