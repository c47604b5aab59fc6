import { mutation } from "@/lib/core/mutation";
import { authorize } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { checkDays } from "./days";
import { milestoneInput } from "./input";
import { milestoneJournal } from "./journal";
import { admitMilestone, closingTimes, lockMilestonesOf } from "./records";

export const createMilestone = mutation(async (tx, actor, projectId: Id, input: unknown) => {
  const project = await lockVisibleProject(tx, actor, projectId, "key share");
  await authorize(tx, actor, "edit tickets", project);
  const values = { ...parse(milestoneInput, input), projectId: project.id };
  checkDays({}, values);
  await lockMilestonesOf(tx, project.id);
  await admitMilestone(tx, values);

  const closing = values.closed ? await closingTimes(tx) : undefined;
  const times = closing && { ...closing, createdAt: closing.closedAt };
  const { id } = await tx.journal.create(milestoneJournal, { ...values, ...times });
  return { id, projectId: project.id };
});
