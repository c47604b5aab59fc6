import { type SQL, and, eq, isNull, ne } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type SavedReply, savedReplies } from "@/db/schema";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { type Actor, authorize, savedReplyKnownTo } from "@/lib/core/permissions";
import { Invalid, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { checkNameFree } from "@/lib/tracker/definitions/room";
import { MAX_REPLIES } from "./input";

/** Names and the limit span a project's saved replies, so they all share one lock. */
export function lockRepliesOf(tx: Database, projectId: number): Promise<void> {
  return advisoryLock(tx, `saved replies of project ${projectId}`);
}

/** Locks a saved reply that meets the condition, if the actor may change it. */
export async function lockSavedReply(
  tx: Database,
  actor: Actor,
  replyId: Id,
  condition: SQL = isNull(savedReplies.deletedAt),
): Promise<SavedReply> {
  const find = async (): Promise<SavedReply> => {
    const [reply] = await tx
      .select()
      .from(savedReplies)
      .where(and(eq(savedReplies.id, toId(replyId)), savedReplyKnownTo(actor), condition));
    if (!reply) throw new NotFound("saved reply");
    return reply;
  };
  const { projectId } = await find();
  await authorize(tx, actor, "edit tickets", { id: projectId });
  await lockRepliesOf(tx, projectId);
  // A colleague may have changed it before the lock was ours.
  return find();
}

/** Refuses a new, renamed or restored reply whose name is taken, or that is one too many. */
export async function admitReply(
  tx: Database,
  own: { id?: number; projectId: number; name: string },
): Promise<void> {
  const others = await tx
    .select({ projectId: savedReplies.projectId, name: savedReplies.name })
    .from(savedReplies)
    .where(and(liveRepliesOf(own.projectId), ne(savedReplies.id, own.id ?? 0)));
  await checkNameFree(tx, others, own);
  if (others.length < MAX_REPLIES) return;
  throw new Invalid({
    project: [`can't have more than ${MAX_REPLIES} saved replies. Delete one first`],
  });
}

/** A condition on `saved_replies`: in this project, and not deleted. */
export function liveRepliesOf(projectId: number): SQL {
  return and(eq(savedReplies.projectId, projectId), isNull(savedReplies.deletedAt))!;
}
