import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { fixedLimit } from "@/db/prepared";
import { files, journalEntries, journalLines } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import type { Count } from "@/lib/platform/input/paging";
import { lineKnownTo } from "./for-reader";
import { BYTES_PER_FILE, BYTES_PER_LINE, MAX_COUNT } from "./limits";
import type { Range } from "./stretch";
import { type End, type Thread, walk, walkOrder } from "./walk";

// Which of a thread's entries are items of its timeline, and how large they are. No text is read,
// and the work depends on the limit and not on the length of the thread.

export interface OutlineItem {
  /** The entry's id. */
  id: number;
  /** The messages that were posted in the entry, including any that have since been deleted. */
  posted: number[];
  bytes: number;
}

/** Up to `limit` items of a range, the one nearest to that end first. */
export async function outlineOf(
  reader: Actor,
  thread: Thread,
  range: Range,
  from: End,
  limit: number,
): Promise<OutlineItem[]> {
  const rows = await db().execute<{
    id: string;
    posted: number[] | null;
    bytes: string | null;
  }>(sql`
    select ${journalEntries.id}, item.posted, item.bytes
    ${itemsIn(reader, thread, range, from)} limit ${fixedLimit(limit)}`);
  return rows.map(({ id, posted, bytes }) => ({
    id: Number(id),
    posted: posted ?? [],
    bytes: Number(bytes),
  }));
}

export async function countItems(reader: Actor, thread: Thread, range: Range): Promise<Count> {
  const [row] = await db().execute<{ count: number }>(sql`
    select count(*)::integer from (select ${itemsIn(reader, thread, range, "start")}
      limit ${fixedLimit(MAX_COUNT + 1)}) items`);
  return { count: Math.min(row!.count, MAX_COUNT), more: row!.count > MAX_COUNT };
}

/**
 * A creation is an item only for its message, and a posting only while its message is there. Logging
 * time is none, because the ticket lists its time by itself.
 */
function itemsIn(reader: Actor, thread: Thread, range: Range, from: End): SQL {
  const { type, table } = thread.kind;
  const { action, id } = journalEntries;
  const line = journalLines;
  const creates = (child: string): SQL => sql`(${line.targetType} = ${child} and ${line.old} is null
    and (select own.action from ${journalEntries} own
      where own.id = ${line.targetEntryId}) is distinct from 'restore')`;
  const isPosting = creates(type);
  const ofMessage = (value: SQL): SQL => sql`(select ${value} from ${table}
    where ${table.id} = ${line.new}::integer and ${table.deletedAt} is null)`;
  const messageBytes = sql`octet_length(${table.text}) + ${BYTES_PER_FILE} * (select count(*) from ${files}
    where ${files.parentType} = ${type} and ${files.parentId} = ${table.id} and ${files.deletedAt} is null)`;

  return sql`from ${walk(thread, range, from)}, lateral (
      select bool_or(case when ${isPosting} then ${ofMessage(sql`true`)}
          when ${creates("time_entry")} then false else ${action} <> 'create' end) as shown,
        jsonb_agg(${line.new}) filter (where ${isPosting}) as posted,
        sum(case when ${isPosting} then ${ofMessage(messageBytes)} else ${BYTES_PER_LINE} end) as bytes
      from ${line} where ${line.entryId} = ${id} and ${lineKnownTo(reader)}) item
    where item.shown or ${action} not in ('create', 'update', 'erase') ${walkOrder(from)}`;
}
