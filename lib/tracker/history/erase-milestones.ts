import { eq } from "drizzle-orm";
import { journalEntries, milestones } from "@/db/schema";
import type { Secret } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { MAX_MILESTONE_NAME } from "@/lib/tracker/milestones/input";
import { milestoneJournal } from "@/lib/tracker/milestones/journal";
import { liveMilestonesOf, lockMilestonesOf } from "@/lib/tracker/milestones/records";
import { withFreeName } from "./erase-definitions";

/** Erases from a project's milestones, the deleted ones too. Returns whether any had the secret. */
export async function eraseFromMilestones(
  tx: Tx,
  projectId: number,
  secret: Secret,
): Promise<boolean> {
  await lockMilestonesOf(tx, projectId);
  const reach = {
    rows: eq(milestones.projectId, projectId),
    entries: eq(journalEntries.projectId, projectId),
  };
  return tx.journal.eraseAll(milestoneJournal, reach, secret, async (changes, id) => {
    const all = await tx
      .select({ id: milestones.id, name: milestones.name })
      .from(milestones)
      .where(liveMilestonesOf(projectId));
    return withFreeName(changes, id, MAX_MILESTONE_NAME, all);
  });
}
