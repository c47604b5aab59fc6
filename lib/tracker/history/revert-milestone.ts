import type { JournalEntry } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, milestoneHistoryVisibleTo } from "@/lib/core/permissions";
import { deleteMilestone, restoreMilestone } from "@/lib/tracker/milestones/delete";
import { milestoneJournal } from "@/lib/tracker/milestones/journal";
import { lockMilestone } from "@/lib/tracker/milestones/records";
import { type Undone, undoCarrying } from "@/lib/tracker/milestones/undo-closing";
import { updateMilestone } from "@/lib/tracker/milestones/update";
import { checkTrashUnchanged, oldValues } from "./revert-checks";

/** Reverting a closing also brings back the tickets that it carried over, and says how that went. */
export async function revertMilestoneEntry(
  tx: Tx,
  actor: Actor,
  entry: JournalEntry,
): Promise<Undone | undefined> {
  const { id } = entry.subject;
  const milestone = await lockMilestone(
    tx,
    actor,
    id,
    "edit tickets",
    milestoneHistoryVisibleTo(actor),
  );
  checkTrashUnchanged(entry, milestone);
  if (entry.action !== "update") {
    await (entry.action === "delete" ? restoreMilestone : deleteMilestone).within(tx, actor, id);
    return undefined;
  }
  const before = oldValues(milestoneJournal, entry, milestone);
  await updateMilestone.within(tx, actor, id, before);
  return before.closed === false ? undoCarrying(tx, actor, entry) : undefined;
}
