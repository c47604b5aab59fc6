import { mutation } from "@/lib/core/mutation";
import { entryAbout } from "@/lib/core/mutation/entry-about";
import { authorize } from "@/lib/core/permissions";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { prepareAddress } from "@/lib/tracker/desks/address";
import { projectChanges, withImplied } from "./input";
import { projectJournal } from "./journal";
import { lockVisibleProject } from "./records";

export const updateProject = mutation(async (tx, actor, projectId: Id, input: unknown) => {
  const project = await lockVisibleProject(tx, actor, projectId);
  await authorize(tx, actor, "manage", project);
  const given = withImplied(parse(projectChanges(project).partial(), input));
  const changes = editedFields("project", project, given, input);
  if (changes.publicAddress !== undefined)
    await prepareAddress(tx, actor, project, changes.publicAddress);
  await tx.journal.update(projectJournal, project.id, changes);
  return { id: project.id, entryId: await entryAbout(tx, [projectJournal.type]) };
});
