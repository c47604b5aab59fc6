import { mutation } from "@/lib/core/mutation";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { refuseChanges, renaming } from "@/lib/tracker/definitions/room";
import { checkDays } from "./days";
import { fixedFields, milestoneFields } from "./input";
import { milestoneJournal } from "./journal";
import { admitMilestone, lockMilestone } from "./records";

/** Changes the name, description or days of a milestone, open or closed. */
export const updateMilestone = mutation(async (tx, actor, milestoneId: Id, input: unknown) => {
  const milestone = await lockMilestone(tx, actor, milestoneId);
  const { projectId, ...values } = parse(
    milestoneFields(milestone).partial().extend(fixedFields),
    input,
  );
  refuseChanges(milestone, { projectId });
  const { name, ...changes } = editedFields("milestone", milestone, values, input);
  checkDays(milestone, changes);
  if (name) await admitMilestone(tx, { ...milestone, name });

  await tx.journal.update(milestoneJournal, milestone.id, {
    ...changes,
    ...(name && renaming(milestone, name)),
  });
  return { id: milestone.id, projectId: milestone.projectId };
});
