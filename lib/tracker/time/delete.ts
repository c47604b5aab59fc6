import { mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { lockCorrectableTime } from "./records";

export const deleteTime = mutation(async (tx, actor, entryId: Id) => {
  const { id } = await lockCorrectableTime(tx, actor, entryId);
  await tx.journal.update(ticketJournal.time, id, { deletedAt: new Date() });
  return { id };
});
