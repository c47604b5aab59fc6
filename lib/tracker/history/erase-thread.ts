import { type SQL, and, eq, inArray, or, sql } from "drizzle-orm";
import {
  type Value,
  blobs,
  files,
  journalEntries,
  tickets,
  timeEntries,
  topicLinks,
  topics,
} from "@/db/schema";
import type { Secret } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, inProjectOf } from "@/lib/core/permissions";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { cleanFileName } from "@/lib/tracker/files/names";
import { PARENTS } from "@/lib/tracker/files/parents";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { POST } from "@/lib/tracker/posts/kind";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { eraseFromCutTexts } from "./erase-cut-texts";
import { eraseFromBlobNames } from "./erase-leftovers";
import { eraseFromValues } from "./erase-values";

// Each function returns whether it found the secret anywhere.

/** Erases from a locked ticket or topic and from all its messages, files and time, including deleted ones. */
export async function eraseFromThread(
  tx: Tx,
  kind: MessageKind,
  thread: { id: number },
  secret: Secret,
): Promise<boolean> {
  let found = await tx.journal.erase(kind.thread.journal, thread, secret);
  for (const message of await tx.select().from(kind.table).where(eq(kind.threadId, thread.id))) {
    found = (await tx.journal.erase(kind.journal, message, secret)) || found;
  }
  if (kind === COMMENT) found = (await eraseFromTime(tx, thread.id, secret)) || found;
  found = (await eraseFromCutTexts(tx, kind, eq(kind.threadId, thread.id), secret)) || found;
  return (await eraseFromFileNames(tx, kind, thread.id, secret)) || found;
}

function eraseFromTime(tx: Tx, ticketId: number, secret: Secret): Promise<boolean> {
  const rows = eq(timeEntries.ticketId, ticketId);
  const ids = tx.select({ id: timeEntries.id }).from(timeEntries).where(rows);
  const entries = inArray(journalEntries.subjectId, ids);
  return tx.journal.eraseAll(ticketJournal.time, { rows, entries }, secret);
}

/** Removed files and earlier revisions are included. */
async function eraseFromFileNames(
  tx: Tx,
  kind: MessageKind,
  threadId: number,
  secret: Secret,
): Promise<boolean> {
  const messageIds = tx
    .select({ id: kind.table.id })
    .from(kind.table)
    .where(eq(kind.threadId, threadId));
  const attached = or(
    and(eq(files.parentType, kind.type), sql`${files.parentId} = any(array(${messageIds}))`),
    kind.thread.type === "ticket"
      ? and(eq(files.parentType, "ticket"), eq(files.parentId, threadId))
      : undefined,
  );

  let found = false;
  for (const file of await tx.select().from(files).where(attached)) {
    const { journal } = PARENTS[file.parentType!];
    if (!(await tx.journal.erase(journal, file, secret, withCleanName))) continue;
    await eraseFromBlobNames(tx, eq(blobs.fileId, file.id), secret);
    found = true;
  }
  return found;
}

function withCleanName({ name }: Record<string, Value>): object {
  return { name: cleanFileName(String(name)) };
}

/**
 * A ticket made from a topic began as a copy of it. So this erases from a topic and from all such
 * tickets, in the trash or not, but only in projects that the actor manages.
 */
export async function eraseFromCopies(
  tx: Tx,
  actor: Actor,
  whichLinks: SQL,
  secret: Secret,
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
      if (kind === COMMENT) found = (await eraseFromValues(tx, actor, thread, secret)) || found;
    }
  }
  return found;
}
