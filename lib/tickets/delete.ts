import type { Id } from "@/lib/input/ids";
import { mutation } from "@/lib/mutation";
import { authorize } from "@/lib/permissions";
import { ticketJournal } from "./journal";
import { lockVisibleTicket } from "./records";

export const deleteTicket = mutation(async (tx, actor, ticketId: Id) => {
  const ticket = await lockVisibleTicket(tx, actor, ticketId);
  await authorize(tx, actor, "delete tickets", ticket);
  await tx.journal.update(ticketJournal, ticket.id, { deletedAt: new Date() });
  return { id: ticket.id, projectId: ticket.projectId };
});
