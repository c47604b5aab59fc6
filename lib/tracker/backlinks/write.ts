import { and, gt, isNull, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import { ticketMentions } from "@/db/schema";
import { MAY_NAME_TICKET, ticketsNamedIn } from "./find";
import { SOURCES, type Source } from "./sources";

const TEXTS_AT_ONCE = 100;
const ROWS_PER_INSERT = 5000;

/** Reads the mentions in these texts anew, with a bounded number of texts in memory. */
export async function rewriteMentions(tx: Database, source: Source, ids: number[]): Promise<void> {
  if (ids.length === 0) return;
  const { table, text, key, ownTicketId, contactId } = source;
  const mayName = and(sql`${text} ~ ${MAY_NAME_TICKET.source}`, contactId && isNull(contactId));
  await tx.delete(ticketMentions).where(isAmong(ticketMentions[key], ids));

  for (let after = 0; ;) {
    const texts = await tx
      .select({
        id: table.id,
        text: sql<string>`${text}`,
        own: sql<number | null>`${ownTicketId ?? null}::integer`,
        writtenAt: table.createdAt,
      })
      .from(table)
      .where(and(isAmong(table.id, ids), gt(table.id, after), mayName))
      .orderBy(table.id)
      .limit(TEXTS_AT_ONCE);
    const rows = texts.flatMap(({ id, text, own, writtenAt }) =>
      ticketsNamedIn(text).flatMap((ticketId) =>
        ticketId === own ? [] : { ticketId, [key]: id, writtenAt },
      ),
    );
    for (let start = 0; start < rows.length; start += ROWS_PER_INSERT)
      await tx.insert(ticketMentions).values(rows.slice(start, start + ROWS_PER_INSERT));
    if (texts.length < TEXTS_AT_ONCE) return;
    after = texts.at(-1)!.id;
  }
}

/** For tickets and comments that were written in bulk, which calls no listener. */
export async function addMentionsIn(
  tx: Database,
  ticketIds: number[],
  commentIds: number[],
): Promise<void> {
  await rewriteMentions(tx, SOURCES.ticket, ticketIds);
  await rewriteMentions(tx, SOURCES.comment, commentIds);
}
