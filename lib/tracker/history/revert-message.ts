import { eq } from "drizzle-orm";
import { journalEntries } from "@/db/schema";
import { NotFound } from "@/lib/platform/errors";
import { type JournalEntry, readEntries } from "@/lib/core/journal";
import { deleteMessage } from "@/lib/tracker/messages/delete";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { messageKind } from "@/lib/tracker/messages/kinds";
import { lockMessage } from "@/lib/tracker/messages/records";
import { restoreMessage } from "@/lib/tracker/messages/restore";
import { updateMessage } from "@/lib/tracker/messages/update";
import type { Tx } from "@/lib/core/mutation";
import { type Actor, RECORD_RULES, onRecordFor } from "@/lib/core/permissions";
import { checkStillAsLeft, oldValues } from "./opposites";
import { revertFileLines } from "./revert-file";

export async function revertMessageEntry(
  tx: Tx,
  actor: Actor,
  kind: MessageKind,
  entry: JournalEntry,
): Promise<void> {
  const known = onRecordFor(actor, RECORD_RULES[kind.type]);
  const { message } = await lockMessage(tx, actor, kind, entry.subject.id, known);
  checkStillAsLeft(entry, message);

  if (entry.action !== "update") {
    const opposite = entry.action === "delete" ? restoreMessage : deleteMessage;
    await opposite(kind).within(tx, actor, message.id);
  } else if (!(await revertFileLines(tx, actor, entry))) {
    const values = oldValues(kind.journal, entry, message);
    await updateMessage(kind).within(tx, actor, message.id, values);
  }
}

/**
 * Reverts a thread's entry if all that it tells of is one message, and says whether it was so. A
 * message stays when the changes that were made along with it are reverted.
 */
export async function revertMessageLine(
  tx: Tx,
  actor: Actor,
  { lines }: JournalEntry,
): Promise<boolean> {
  const kind = messageKind(lines[0]?.targetType);
  if (!kind || lines.length > 1) return false;
  const [own] = await readEntries(tx, eq(journalEntries.id, lines[0]!.targetEntryId ?? 0));
  if (!own) throw new NotFound(kind.type);
  await revertMessageEntry(tx, actor, kind, own);
  return true;
}
