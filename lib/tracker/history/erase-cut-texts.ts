import { type SQL, and, eq, gt, inArray, sql } from "drizzle-orm";
import { comments, journalEntries, journalLines } from "@/db/schema";
import { type Secret, redactText } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { CUT_TEXTS } from "@/lib/tracker/messages/cut-text";
import type { MessageKind } from "@/lib/tracker/messages/kind";

// Fewer letters than this would often be found across the words of an unrelated sentence.
const MIN_LETTERS = 6;
const TEXTS_AT_ONCE = 100;

/**
 * Erases a secret from the text that was cut from mail, and returns whether it was there. `which` is
 * a condition on the kind's threads and cut texts. If a mail client has wrapped or encoded the secret,
 * the whole text is deleted. Each thread that had it gets an entry, which for a note is internal.
 */
export async function eraseFromCutTexts(
  tx: Tx,
  kind: MessageKind,
  which: SQL | undefined,
  secret: Secret,
): Promise<boolean> {
  const { table, messageId } = CUT_TEXTS[kind.type];
  const { thread } = kind;
  const threadIds = new Set<number>();
  const noteIds: number[] = [];
  for (let after = 0; ;) {
    const rows = await tx
      .select({
        threadId: kind.threadId,
        id: messageId,
        text: table.text,
        internal: kind.shown.internal,
      })
      .from(table)
      .innerJoin(kind.table, eq(kind.table.id, messageId))
      .innerJoin(thread.table, eq(thread.table.id, kind.threadId))
      .where(and(which, gt(messageId, after)))
      .orderBy(messageId)
      .limit(TEXTS_AT_ONCE)
      .for("no key update", { of: table });

    for (const { threadId, id, text, internal } of rows) {
      const erased = redactText(text, secret);
      const row = eq(messageId, id);
      if (typeof secret === "string" && holdsAltered(erased, secret))
        await tx.delete(table).where(row);
      else if (erased !== text) await tx.update(table).set({ text: erased }).where(row);
      else continue;
      if (internal) noteIds.push(id);
      else threadIds.add(threadId);
    }
    if (rows.length < TEXTS_AT_ONCE) break;
    after = rows.at(-1)!.id;
  }
  for (const id of threadIds) await tx.journal.recordErasure(thread.journal, id, `${kind.type}s`);
  for (const id of noteIds) await tx.journal.recordErasure(kind.journal, id, "cutText");
  return threadIds.size + noteIds.length > 0;
}

/**
 * Deletes the cut texts that may quote a message, which is being purged. A note that was never public
 * can be quoted only in mail that became a note too.
 */
export async function dropLaterCutTexts(
  tx: Tx,
  kind: MessageKind,
  id: number,
  threadId: number,
): Promise<void> {
  const { table, messageId } = CUT_TEXTS[kind.type];
  const later = tx
    .select({ id: kind.table.id })
    .from(kind.table)
    .where(and(eq(kind.threadId, threadId), gt(kind.table.id, id), mayQuote(kind, id)));
  await tx.delete(table).where(inArray(messageId, later));
}

function mayQuote({ type }: MessageKind, id: number): SQL | undefined {
  if (type !== "comment") return undefined;
  const neverPublic = sql`coalesce((select bool_and(own.action = 'create') from ${journalEntries} own
    join ${journalLines} line on line.entry_id = own.id
    where own.subject_type = 'comment' and own.subject_id = ${id} and line.property = 'internal'), false)`;
  return sql`(not ${neverPublic} or ${comments.internal} or ${comments.publishedAfter} is not null)`;
}

function holdsAltered(text: string, secret: string): boolean {
  const spellings = [secret, encodeURIComponent(secret)]
    .map(lettersOf)
    .filter(({ length }) => length >= MIN_LETTERS);
  const letters = lettersOf(text);
  if (spellings.some((spelling) => letters.includes(spelling))) return true;
  const unwrapped = (wrapped: string): string =>
    wrapped.replace(/[\s>]+/g, (gap) => (gap.includes("\n") ? " " : gap));
  return unwrapped(text).includes(unwrapped(secret));
}

function lettersOf(text: string): string {
  return text.replace(/%[0-9A-F]{2}|[^\p{L}\p{N}]/gu, "");
}
