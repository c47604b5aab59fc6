import { and, desc, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { comments, contactMails } from "@/db/schema";
import { commentIsPublic } from "@/lib/core/permissions";
import { isBlocked } from "@/lib/tracker/blocked-senders/rule";

const MAX_IN_A_ROW = 5;

/**
 * Whether a contact gets the answer of another contact, which is already the newest of their thread.
 * Two robots would answer each other for ever, however slowly, so only a few answers are passed on
 * until someone with an account writes again.
 */
export async function mayPassOn(
  tx: Database,
  to: { contactId: number; email: string; projectId: number },
): Promise<boolean> {
  const latest = await tx
    .select({ writerId: comments.contactId })
    .from(contactMails)
    .innerJoin(comments, eq(comments.id, contactMails.commentId))
    .where(and(eq(contactMails.contactId, to.contactId), commentIsPublic))
    .orderBy(desc(contactMails.id))
    .limit(MAX_IN_A_ROW + 1);
  const isLoop = latest.filter(({ writerId }) => writerId !== null).length > MAX_IN_A_ROW;
  return !isLoop && !(await isBlocked(tx, to.projectId, to.email));
}
