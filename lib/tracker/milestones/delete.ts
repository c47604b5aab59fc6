import { mutation } from "@/lib/core/mutation";
import { milestoneRestorableBy } from "@/lib/core/permissions";
import { Conflict, Invalid } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { milestoneJournal } from "./journal";
import { admitMilestone, lockMilestone } from "./records";

/** Moves a milestone to the trash. Its tickets keep its id, but read as having none. */
export const deleteMilestone = mutation(async (tx, actor, milestoneId: Id) => {
  const { id, projectId } = await lockMilestone(tx, actor, milestoneId, "manage");
  await tx.journal.update(milestoneJournal, id, { deletedAt: new Date() });
  return { id, projectId };
});

export const restoreMilestone = mutation(async (tx, actor, milestoneId: Id) => {
  const rule = milestoneRestorableBy(actor);
  const { id, projectId, name } = await lockMilestone(tx, actor, milestoneId, "manage", rule);
  await admitMilestone(tx, { id, projectId, name }).catch((error: unknown) => {
    if (!(error instanceof Invalid && error.fields.name)) throw error;
    throw new Conflict(`Another milestone is now called "${name}". Rename that one first.`);
  });
  await tx.journal.update(milestoneJournal, id, { deletedAt: null });
  return { id, projectId };
});
