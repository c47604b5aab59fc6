import { mutation } from "@/lib/core/mutation";
import { authorize, requireRight } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { savedReplyInput } from "./input";
import { savedReplyJournal } from "./journal";
import { admitReply, lockRepliesOf } from "./records";

export const createSavedReply = mutation(async (tx, actor, projectId: Id, input: unknown) => {
  const project = await lockVisibleProject(tx, actor, projectId, "key share");
  requireRight(await authorize(tx, actor, "view internal", project), "edit tickets");
  const values = { ...parse(savedReplyInput, input), projectId: project.id };
  await lockRepliesOf(tx, project.id);
  await admitReply(tx, values);
  const { id } = await tx.journal.create(savedReplyJournal, values);
  return { id, projectId: project.id };
});
