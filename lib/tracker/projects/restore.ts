import type { Id } from "@/lib/input/ids";
import { mutation } from "@/lib/mutation";
import { authorizeAdmin } from "@/lib/permissions";
import { projectJournal } from "./journal";
import { lockTrashedProject } from "./records";

export const restoreProject = mutation(async (tx, actor, projectId: Id) => {
  const project = await lockTrashedProject(tx, actor, projectId);
  authorizeAdmin(actor);
  await tx.journal.update(projectJournal, project.id, { deletedAt: null });
  return { id: project.id };
});
