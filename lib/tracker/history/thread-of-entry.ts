import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { timeEntries } from "@/db/schema";
import type { JournalEntry } from "@/lib/core/journal";
import { type Actor, RECORD_RULES } from "@/lib/core/permissions";
import type { ThreadType } from "@/lib/tracker/messages/kind";
import { MESSAGE_KINDS } from "@/lib/tracker/messages/kinds";

/**
 * The ticket or topic that an entry is about, itself or through a message or time, if the reader can open
 * it.
 */
export async function threadOfEntry(
  reader: Actor,
  { subject }: { subject: Pick<JournalEntry["subject"], "type" | "id"> },
): Promise<{ type: ThreadType; id: number; projectId: number } | undefined> {
  if (subject.type === "time_entry") {
    const [time] = await db()
      .select({ id: timeEntries.ticketId })
      .from(timeEntries)
      .where(eq(timeEntries.id, subject.id));
    return time && threadOfEntry(reader, { subject: { type: "ticket", id: time.id } });
  }
  const kind = MESSAGE_KINDS.find(({ type, thread }) =>
    [type, thread.type].some((name) => name === subject.type),
  );
  if (!kind) return undefined;

  const { type, table } = kind.thread;
  const messageThreadId = db()
    .select({ id: kind.threadId })
    .from(kind.table)
    .where(eq(kind.table.id, subject.id));
  const isThread = eq(table.id, subject.type === type ? subject.id : messageThreadId);
  const [thread] = await db()
    .select({ id: table.id, projectId: table.projectId })
    .from(table)
    .where(and(isThread, RECORD_RULES[type].visibleTo(reader)));
  return thread && { type, ...thread };
}
