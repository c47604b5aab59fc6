import { type SQL, and, eq, inArray } from "drizzle-orm";
import { tickets, topicLinks, topics } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, inProjectOf } from "@/lib/core/permissions";
import { COMMENT } from "@/lib/tracker/comments/kind";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { POST } from "@/lib/tracker/posts/kind";

// Both functions return whether they found the secret anywhere.

/** Erases from a locked ticket or topic and from all its messages, including deleted ones. */
export async function eraseFromThread(
  tx: Tx,
  kind: MessageKind,
  thread: { id: number },
  secret: string,
): Promise<boolean> {
  let found = await tx.journal.erase(kind.thread.journal, thread, secret);
  for (const message of await tx.select().from(kind.table).where(eq(kind.threadId, thread.id))) {
    found = (await tx.journal.erase(kind.journal, message, secret)) || found;
  }
  return found;
}

/**
 * A ticket made from a topic began as a copy of it. So this erases from a topic and from all such
 * tickets, in the trash or not, but only in projects that the actor manages.
 */
export async function eraseFromCopies(
  tx: Tx,
  actor: Actor,
  whichLinks: SQL,
  secret: string,
): Promise<boolean> {
  const topicIds = tx.select({ id: topicLinks.topicId }).from(topicLinks).where(whichLinks);
  const ticketIds = tx
    .select({ id: topicLinks.ticketId })
    .from(topicLinks)
    .where(inArray(topicLinks.topicId, topicIds));

  let found = false;
  for (const [kind, which] of [
    [POST, inArray(topics.id, topicIds)],
    [COMMENT, inArray(tickets.id, ticketIds)],
  ] as const) {
    const { table } = kind.thread;
    const managed = and(which, inProjectOf(table.projectId, actor, "manage"));
    for (const thread of await tx.select().from(table).where(managed).for("no key update")) {
      found = (await eraseFromThread(tx, kind, thread, secret)) || found;
    }
  }
  return found;
}
