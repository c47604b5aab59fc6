import { type SQL, getTableColumns, sql } from "drizzle-orm";
import { PgTimestamp } from "drizzle-orm/pg-core";
import * as schema from "@/db/schema";
import { allowRewrite } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { DAY_MS } from "@/lib/platform/time/days";

/** A time in the past: working days ago and a UTC time ("12d 09:30"), or minutes ago ("45m"). */
export type When = `${number}d ${string}:${string}` | `${number}m`;

export function timeOf(when: When, now: Date): Date {
  const [ago = "", hour] = when.split(" ");
  if (!hour) return new Date(now.getTime() - parseInt(ago) * 60_000);
  return new Date(`${workingDay(-parseInt(ago), now)}T${hour}Z`);
}

/** The day that work done at `when` is logged for. Today's is Friday's at a weekend. */
export function dayOfWork(when: When, now: Date): string {
  if (!when.endsWith("m")) return workingDay(-parseInt(when), now);
  return workingDay(now.getUTCDay() % 6 === 0 ? -1 : 0, now);
}

/** The calendar day `offset` working days after `now`, or before it if `offset` is negative. */
export function workingDay(offset: number, now: Date): string {
  let day = now;
  for (let left = Math.abs(offset); left > 0;) {
    day = new Date(day.getTime() + Math.sign(offset) * DAY_MS);
    if (day.getUTCDay() % 6 !== 0) left--;
  }
  return day.toISOString().slice(0, 10);
}

/**
 * Returns a function that backdates the rows written since its last call. Verbs always write the
 * current time, so the demo moves their timestamps before it commits. The journal stays locked
 * until then, so that only the demo's own entries can be changed.
 */
export async function startBackdating(tx: Tx): Promise<(time: Date) => Promise<void>> {
  const { journalEntries: entries } = schema;
  // Lock incoming mail too: a mail that is refused meanwhile writes no journal entry, and must not
  // be backdated.
  await tx.execute(sql`lock table ${schema.incomingMails}, ${entries} in exclusive mode`);
  const [earlier] = await tx
    .select({ id: sql<string>`coalesce(max(${entries.id}), 0)` })
    .from(entries);

  return async (time) => {
    await tx.journal.flush();
    await allowRewrite(tx, () =>
      tx.execute(sql`with clock as (select ${time.toISOString()}::timestamptz as time), ${BACKDATE_UPDATES}
        update ${entries} set created_at = clock.time from clock
        where ${entries.id} > ${earlier!.id} and ${isFresh(entries.createdAt)}`),
    );
  };
}

const BACKDATED_TABLES = [
  schema.apiTokens,
  schema.blobs,
  schema.blockedSenders,
  schema.comments,
  schema.contacts,
  schema.desks,
  schema.deskTargets,
  schema.fieldOptions,
  schema.fields,
  schema.files,
  schema.grants,
  schema.groups,
  schema.heldMails,
  schema.incomingMails,
  schema.invitations,
  schema.milestones,
  schema.posts,
  schema.projects,
  schema.reactions,
  schema.savedReplies,
  schema.savedSearches,
  schema.sharedSearches,
  schema.states,
  schema.tags,
  schema.ticketMentions,
  schema.ticketRelations,
  schema.tickets,
  schema.ticketTypes,
  schema.timeEntries,
  schema.topics,
  schema.users,
  schema.webhooks,
];

const BACKDATE_UPDATES = sql.join(
  BACKDATED_TABLES.map((table, index) => {
    const timestamps = Object.entries(getTableColumns(table)).filter(
      ([name, column]) => column instanceof PgTimestamp && !/expires|until/i.test(name),
    );
    const moved = timestamps.map(
      ([name, column]) =>
        sql`${sql.identifier(name.replace(/[A-Z]/g, "_$&").toLowerCase())} =
          case when ${isFresh(column)} then clock.time else ${column} end`,
    );
    const columns = timestamps.map(([, column]) => column);
    return sql`${sql.identifier(`move_${index}`)} as (update ${table} set ${sql.join(moved, sql`, `)}
      from clock where ${isFresh(sql`greatest(${sql.join(columns, sql`, `)})`)})`;
  }),
  sql`, `,
);

/** Whether a timestamp was written since the transaction began, and is not yet backdated. */
function isFresh(timestamp: unknown): SQL {
  return sql`${timestamp} >= now()::timestamptz(3)`;
}
