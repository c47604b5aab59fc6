import { type Tx, mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { peek } from "@/lib/platform/input/parse";
import { updateMilestone } from "@/lib/tracker/milestones/update";
import { changeTicket } from "@/lib/tracker/tickets/update";

/** Changes only a ticket's days. It returns the journal entry, so that a toast can revert it. */
export const scheduleTicket = mutation((tx, actor, ticketId: Id, input: unknown) =>
  withEntry(tx, () => changeTicket(tx, actor, ticketId, onlyDates(input))),
);

export const scheduleMilestone = mutation((tx, actor, milestoneId: Id, input: unknown) =>
  withEntry(tx, () => updateMilestone.within(tx, actor, milestoneId, onlyDates(input))),
);

function onlyDates(input: unknown): object {
  return Object.fromEntries(["startOn", "dueOn", "base"].map((name) => [name, peek(input, name)]));
}

async function withEntry(tx: Tx, change: () => Promise<unknown>): Promise<{ entryId?: number }> {
  const [entry] = await tx.journal.withSavepoint(change);
  return { entryId: entry?.id };
}
