import { eq } from "drizzle-orm";
import { savedReplies } from "@/db/schema";
import type { Secret } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { MAX_REPLY_NAME } from "@/lib/tracker/saved-replies/input";
import { savedReplyJournal } from "@/lib/tracker/saved-replies/journal";
import { liveRepliesOf, lockRepliesOf } from "@/lib/tracker/saved-replies/records";
import { withFreeName } from "./erase-definitions";

/** Erases from a project's saved replies, the deleted ones too. Returns whether any had the secret. */
export async function eraseFromSavedReplies(
  tx: Tx,
  projectId: number,
  secret: Secret,
): Promise<boolean> {
  await lockRepliesOf(tx, projectId);
  const reach = { rows: eq(savedReplies.projectId, projectId) };
  return tx.journal.eraseAll(savedReplyJournal, reach, secret, async (changes, id) => {
    const all = await tx
      .select({ id: savedReplies.id, name: savedReplies.name })
      .from(savedReplies)
      .where(liveRepliesOf(projectId));
    return withFreeName(changes, id, MAX_REPLY_NAME, all);
  });
}
