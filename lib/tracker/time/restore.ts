import { mutation } from "@/lib/core/mutation";
import { TIME_RULE } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { lockCorrectableTime } from "./records";

export const restoreTime = mutation(async (tx, actor, entryId: Id) => {
  const { id } = await lockCorrectableTime(tx, actor, entryId, TIME_RULE.restorableBy(actor));
  await tx.journal.update(ticketJournal.time, id, { deletedAt: null });
  return { id };
});
