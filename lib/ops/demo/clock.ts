import { type SQL, getTableColumns, sql } from "drizzle-orm";
import { PgTimestamp } from "drizzle-orm/pg-core";
import * as schema from "@/db/schema";
import { rewriting } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";

/** Working days ago and the time in UTC, as in "12d 09:30", or minutes ago, as in "45m". */
export type When = `${number}d ${string}:${string}` | `${number}m`;

const DAY_MS = 86_400_000;

export function timeOf(when: When, now: Date): Date {
  const [ago = "", hour] = when.split(" ");
  if (!hour) return new Date(now.getTime() - parseInt(ago) * 60_000);
  return new Date(`${workingDay(-parseInt(ago), now)}T${hour}Z`);
}

/** The calendar day that is so many working days after `now`, or before it if negative. */
export function workingDay(offset: number, now: Date): string {
  let day = now;
  for (let left = Math.abs(offset); left > 0;) {
    day = new Date(day.getTime() + Math.sign(offset) * DAY_MS);
    if (day.getUTCDay() % 6 !== 0) left--;
  }
  return day.toISOString().slice(0, 10);
}

/**
 * Verbs take no time from their caller. So they stamp the present, and the function that this gives
 * moves those stamps back before anything has committed. Until then nobody else can write a journal
 * entry, so no history but the demo's own can be touched.
 */
export async function startClock(tx: Tx): Promise<(time: Date) => Promise<void>> {
  const { journalEntries: entries } = schema;
  // A mail that is refused meanwhile writes no entry, and must keep its time too.
  await tx.execute(sql`lock table ${schema.incomingMails}, ${entries} in exclusive mode`);
  const [earlier] = await tx
    .select({ id: sql<string>`coalesce(max(${entries.id}), 0)` })
    .from(entries);

  return async (time) => {
    await tx.journal.flush();
    await rewriting(tx, () =>
      tx.execute(sql`with clock as (select ${time.toISOString()}::timestamptz as time), ${MOVES}
        update ${entries} set created_at = clock.time from clock
        where ${entries.id} > ${earlier!.id} and ${isFresh(entries.createdAt)}`),
    );
  };
}

const STAMPED = [
  schema.apiTokens,
  schema.blobs,
  schema.comments,
  schema.files,
  schema.grants,
  schema.groups,
  schema.incomingMails,
  schema.invitations,
  schema.posts,
  schema.projects,
  schema.savedSearches,
  schema.states,
  schema.tags,
  schema.tickets,
  schema.topics,
  schema.users,
  schema.webhooks,
];

const MOVES = sql.join(
  STAMPED.map((table, index) => {
    const stamps = Object.entries(getTableColumns(table)).filter(
      ([name, column]) => column instanceof PgTimestamp && !/expires|until/i.test(name),
    );
    const moved = stamps.map(
      ([name, column]) =>
        sql`${sql.identifier(name.replace(/[A-Z]/g, "_$&").toLowerCase())} =
          case when ${isFresh(column)} then clock.time else ${column} end`,
    );
    const columns = stamps.map(([, column]) => column);
    return sql`${sql.identifier(`move_${index}`)} as (update ${table} set ${sql.join(moved, sql`, `)}
      from clock where ${isFresh(sql`greatest(${sql.join(columns, sql`, `)})`)})`;
  }),
  sql`, `,
);

/** Stamped since the transaction began, and not yet moved. */
function isFresh(stamp: unknown): SQL {
  return sql`${stamp} >= now()::timestamptz(3)`;
}
