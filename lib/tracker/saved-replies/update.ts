import { mutation } from "@/lib/core/mutation";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { savedReplyChanges } from "./input";
import { savedReplyJournal } from "./journal";
import { admitReply, lockSavedReply } from "./records";

export const updateSavedReply = mutation(async (tx, actor, replyId: Id, input: unknown) => {
  const reply = await lockSavedReply(tx, actor, replyId);
  const changes = editedFields("saved reply", reply, parse(savedReplyChanges, input), input);
  if (changes.name) await admitReply(tx, { ...reply, name: changes.name });
  await tx.journal.update(savedReplyJournal, reply.id, changes);
  return { id: reply.id, projectId: reply.projectId };
});
