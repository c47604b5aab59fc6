import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { projectJournal } from "./journal";
import { lockVisibleProject } from "./records";

/**
 * Moves a project to the trash. Its tickets and grants are not changed: the visibility rule hides
 * them along with the project.
 */
export const deleteProject = mutation(async (tx, actor, projectId: Id) => {
  const project = await lockVisibleProject(tx, actor, projectId);
  authorizeAdmin(actor);
  await tx.journal.update(projectJournal, project.id, { deletedAt: new Date() });
  return { id: project.id };
});
