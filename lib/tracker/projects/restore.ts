import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { projectJournal } from "./journal";
import { lockTrashedProject } from "./records";

export const restoreProject = mutation(async (tx, actor, projectId: Id) => {
  const project = await lockTrashedProject(tx, actor, projectId);
  authorizeAdmin(actor);
  await tx.journal.update(projectJournal, project.id, { deletedAt: null });
  return { id: project.id };
});
