import type { Id } from "@/lib/platform/input/ids";
import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { projectJournal } from "./journal";
import { lockVisibleProject } from "./records";

/** Its tickets and grants stay as they are; the visibility rule hides them with the project. */
export const deleteProject = mutation(async (tx, actor, projectId: Id) => {
  const project = await lockVisibleProject(tx, actor, projectId);
  authorizeAdmin(actor);
  await tx.journal.update(projectJournal, project.id, { deletedAt: new Date() });
  return { id: project.id };
});
