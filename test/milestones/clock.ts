import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { allowRewrite } from "@/lib/core/journal";

// Entries are dated in a zone where it is about noon, so that midnight cannot fall inside a test.
const hoursPastNoon = new Date().getUTCHours() - 12;
export const NOON_ZONE = `Etc/GMT${hoursPastNoon < 0 ? "" : "+"}${hoursPastNoon}`;

/** Moves every journal entry into the past. */
export const daysPass = (days = 1) =>
  redate(sql`created_at - make_interval(hours => ${24 * days})`, sql`true`);

/** Gives a time to the journal entries after this one. */
export const dateEntriesAfter = (entryId: number, time: Date) =>
  redate(sql`${time.toISOString()}::timestamptz`, sql`id > ${entryId}`);

/** Gives a time to the entries of one project, for a database that other tests use too. */
export const dateEntriesOf = (project: { id: number }, time: Date) =>
  redate(sql`${time.toISOString()}::timestamptz`, sql`project_id = ${project.id}`);

export async function lastEntryId() {
  const [{ id }] = await db().execute(sql`select max(id)::int as id from journal_entries`);
  return id as number;
}

const redate = (time: SQL, which: SQL) =>
  db().transaction((tx) =>
    allowRewrite(tx, () =>
      tx.execute(sql`update journal_entries set created_at = ${time} where ${which}`),
    ),
  );
