import { isNotNull } from "drizzle-orm";
import { savedReplies } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { Conflict, Invalid } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { savedReplyJournal } from "./journal";
import { admitReply, lockSavedReply } from "./records";

export const deleteSavedReply = mutation(async (tx, actor, replyId: Id) => {
  const { id, projectId } = await lockSavedReply(tx, actor, replyId);
  await tx.journal.update(savedReplyJournal, id, { deletedAt: new Date() });
  return { id, projectId };
});

export const restoreSavedReply = mutation(async (tx, actor, replyId: Id) => {
  const reply = await lockSavedReply(tx, actor, replyId, isNotNull(savedReplies.deletedAt));
  await admitReply(tx, reply).catch((error: unknown) => {
    if (!(error instanceof Invalid && error.fields.name)) throw error;
    throw new Conflict(`Another saved reply is now called "${reply.name}". Rename that one first.`);
  });
  await tx.journal.update(savedReplyJournal, reply.id, { deletedAt: null });
  return { id: reply.id, projectId: reply.projectId };
});
