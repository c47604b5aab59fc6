import { mutation } from "@/lib/core/mutation";
import { Invalid } from "@/lib/platform/errors";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { refuseChanges, renaming } from "@/lib/tracker/definitions/room";
import { closeMilestone, reopenMilestone } from "./close";
import { checkDays } from "./days";
import { milestoneChanges, milestoneFields } from "./input";
import { milestoneJournal } from "./journal";
import { admitMilestone, lockMilestone } from "./records";

/** Changes the fields that are given, of an open milestone or a closed one. */
export const updateMilestone = mutation(async (tx, actor, milestoneId: Id, input: unknown) => {
  const milestone = await lockMilestone(tx, actor, milestoneId);
  const schema = milestoneChanges.extend(milestoneFields(milestone).partial().shape);
  const { projectId, closed, carryTo, ...values } = parse(schema, input);
  refuseChanges(milestone, { projectId });
  const carries = carryTo !== undefined;
  if (carries && !closed) throw new Invalid({ carryTo: ["can only be given when closing"] });
  const { name, ...changes } = editedFields("milestone", milestone, values, input);
  checkDays(milestone, changes);
  if (name) await admitMilestone(tx, { ...milestone, name });

  const { id } = milestone;
  await tx.journal.update(milestoneJournal, id, {
    ...changes,
    ...(name && renaming(milestone, name)),
  });
  if (closed && (carries || !milestone.closed))
    await closeMilestone.within(tx, actor, id, { carryTo });
  if (closed === false) await reopenMilestone.within(tx, actor, id);
  return { id, projectId: milestone.projectId };
});
