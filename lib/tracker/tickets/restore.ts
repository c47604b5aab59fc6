import type { Id } from "@/lib/platform/input/ids";
import { mutation } from "@/lib/core/mutation";
import { RECORD_RULES, authorize, onRecordFor } from "@/lib/core/permissions";
import { ticketJournal } from "./journal";
import { lockTicket } from "./records";

/** Deleting touched nothing but the ticket's row, so it comes back whole. Twice is as good as once. */
export const restoreTicket = mutation(async (tx, actor, ticketId: Id) => {
  const ticket = await lockTicket(tx, ticketId, onRecordFor(actor, RECORD_RULES.ticket));
  await authorize(tx, actor, "delete tickets", ticket);
  await tx.journal.update(ticketJournal, ticket.id, { deletedAt: null });
  return { id: ticket.id };
});
