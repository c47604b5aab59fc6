import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { milestones } from "@/db/schema";
import { purgeLabels } from "@/lib/core/journal";
import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin, milestoneRestorableBy } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { milestoneJournal } from "./journal";
import { lockMilestone } from "./records";

/** Removes a deleted milestone for good. Its tickets stay, and their history calls it by its number. */
export const purgeMilestone = mutation(async (tx, actor, milestoneId: Id) => {
  const rule = milestoneRestorableBy(actor);
  const milestone = await lockMilestone(tx, actor, milestoneId, "manage", rule);
  authorizeAdmin(actor);
  await purgeLabels(tx, milestoneJournal, [milestone.id]);
  await tx.journal.purge(milestoneJournal, milestone);
});

/** Takes the names of a purged project's milestones out of the history of tickets that moved away. */
export async function purgeMilestoneNames(db: Database, projectId: number): Promise<void> {
  const rows = await db
    .select({ id: milestones.id })
    .from(milestones)
    .where(eq(milestones.projectId, projectId));
  await purgeLabels(
    db,
    milestoneJournal,
    rows.map(({ id }) => id),
  );
}
