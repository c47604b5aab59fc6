import { mutation } from "@/lib/core/mutation";
import { RECORD_RULES, authorize, historyVisibleTo } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { ticketJournal } from "./journal";
import { lockTicket } from "./records";

/**
 * Deleting only sets `deletedAt`, so clearing it restores everything. Restoring twice is harmless.
 */
export const restoreTicket = mutation(async (tx, actor, ticketId: Id) => {
  const ticket = await lockTicket(tx, ticketId, historyVisibleTo(actor, RECORD_RULES.ticket));
  await authorize(tx, actor, "delete tickets", ticket);
  await tx.journal.update(ticketJournal, ticket.id, { deletedAt: null });
  return { id: ticket.id };
});
