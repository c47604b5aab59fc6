import {
  type AnyColumn,
  type SQL,
  and,
  between,
  eq,
  gt,
  inArray,
  isNull,
  min,
  sql,
} from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { comments, searchTexts, tickets } from "@/db/schema";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { indexColumnsOf } from "./keys";

const TICKETS_AT_ONCE = 200;
const COMMENTS_AT_ONCE = 500;

// Every search scans the GIN index's pending list, so it is kept short, except during a bulk load.
const PENDING_LIST_LIMIT = { one: "128kB", bulk: "32MB" };

type Load = keyof typeof PENDING_LIST_LIMIT;

/** Builds the index anew for these tickets and their comments, with a bounded number in memory. */
export async function reindex(tx: Database, which?: SQL): Promise<void> {
  for (let after = 0; ;) {
    const rows = await tx
      .select({ id: tickets.id })
      .from(tickets)
      .where(and(which, gt(tickets.id, after)))
      .orderBy(tickets.id)
      .limit(TICKETS_AT_ONCE)
      .for("share");
    if (rows.length === 0) break;
    const ids = rows.map(({ id }) => id);
    await indexWholeTickets(tx, ids, "bulk");
    after = ids.at(-1)!;
  }
  await tx.execute(sql`select
    gin_clean_pending_list('search_texts_keys'), gin_clean_pending_list('search_texts_title_keys')`);
}

/**
 * Runs at start-up, and indexes what was stored before there was an index, or before a migration
 * emptied it.
 */
export function ensureIndexed(): Promise<void> {
  return db().transaction(async (tx) => {
    await advisoryLock(tx, "search index");
    const [first] = await tx.select({ id: min(tickets.id) }).from(tickets);
    if (!first?.id || (await tx.$count(searchTexts, eq(searchTexts.ticketId, first.id)))) return;
    await reindex(tx);
    await tx.execute(sql`analyze ${searchTexts}`);
  });
}

export async function indexWholeTickets(tx: Database, ids: number[], load: Load): Promise<void> {
  // The range is redundant, but on a table without statistics it prevents a full scan.
  const ofTheseTickets = (ticketId: AnyColumn): SQL =>
    and(inArray(ticketId, ids), between(ticketId, Math.min(...ids), Math.max(...ids)))!;
  await tx.delete(searchTexts).where(ofTheseTickets(searchTexts.ticketId));
  await addTickets(tx, ids, load);
  await addComments(tx, ofTheseTickets(comments.ticketId), load);
}

export async function addTickets(tx: Database, ids: number[], load: Load): Promise<void> {
  const rows = await tx
    .select({
      ticketId: tickets.id,
      title: tickets.title,
      oldKey: tickets.oldKey,
      description: tickets.description,
    })
    .from(tickets)
    .where(inArray(tickets.id, ids));
  const texts = rows.flatMap(({ ticketId, title, oldKey, description }) => [
    { ticketId, isTitle: true, text: oldKey ? `${title} ${oldKey}` : title },
    { ticketId, text: description },
  ]);
  await insert(tx, texts, load);
}

/** A deleted comment has no row. A deleted ticket keeps its rows, and the visibility rule hides it. */
export async function addComments(tx: Database, which: SQL, load: Load): Promise<void> {
  for (let after = [0, 0]; ;) {
    const later = sql`(${comments.ticketId}, ${comments.id}) > (${after[0]}, ${after[1]})`;
    const rows = await tx
      .select({ ticketId: comments.ticketId, commentId: comments.id, text: comments.text })
      .from(comments)
      .where(and(which, isNull(comments.deletedAt), later))
      .orderBy(comments.ticketId, comments.id)
      .limit(COMMENTS_AT_ONCE);
    await insert(tx, rows, load);
    if (rows.length < COMMENTS_AT_ONCE) return;
    after = [rows.at(-1)!.ticketId, rows.at(-1)!.commentId];
  }
}

interface Source {
  ticketId: number;
  commentId?: number;
  isTitle?: boolean;
  text: string;
}

async function insert(tx: Database, texts: Source[], load: Load): Promise<void> {
  if (texts.length === 0) return;
  const rows = texts.map(({ text, ...source }) => ({ ...source, ...indexColumnsOf(text) }));
  await tx.execute(sql`
    insert into ${searchTexts} (ticket_id, comment_id, is_title, keys, words)
    select "ticketId", "commentId", "isTitle" is true, keys::tsvector, words
    from set_config('gin_pending_list_limit', ${PENDING_LIST_LIMIT[load]}, true),
      json_to_recordset(${JSON.stringify(rows)}::json)
        as row("ticketId" int, "commentId" int, "isTitle" boolean, keys text, words text)`);
}
