import { sql } from "drizzle-orm";
import { db } from "@/db/client";

// Two installations never agree on times, ids or batches by themselves. Here each step of a history
// gets its own time and its own range of ids, so that answers can be compared byte for byte.

const IDS_PER_STEP = 100;
const HOURS_PER_STEP = 3;
const MAX_STEPS = 200;

/** One action can write public and internal rows in these, so their ids have gaps within a step. */
const WITH_GAPS = ["journal_entries", "notifications"];
const FIRST_WITH_GAPS = 1_000_000_000;

/** Replaces each id that may follow a gap with the number of its step. */
export const withoutGaps = (text: string) =>
  text.replace(/\b1000\d{6}\b/g, (id) => `${Math.floor((Number(id) - FIRST_WITH_GAPS) / 1000)}000`);

/** Every step is dated before this, and everything that is not yet dated comes after. */
const START = new Date(Math.floor(Date.now() / 60_000 - 1) * 60_000);

export const timeOfStep = (step: number, steps: number) =>
  new Date(START.getTime() - (steps - step + 1) * HOURS_PER_STEP * 3_600_000);

/** Returns a function that dates all that has been written with its step, and begins the next. */
export async function startClock(steps: number) {
  if (steps > MAX_STEPS) throw new Error(`A history can have ${MAX_STEPS} steps.`);
  const tables = await db().execute<{ name: string; times: string[]; sequence: string | null }>(sql`
    select table_name as name,
      coalesce(json_agg(column_name) filter (where data_type like 'timestamp%'
        and is_generated = 'NEVER' and column_name !~ 'expires|until|resets'), '[]') as times,
      max(pg_get_serial_sequence(table_name, column_name)) as sequence
    from information_schema.columns where table_schema = 'public' group by 1`);

  const isFresh = (time: string) => `${time} > '${START.toISOString()}'`;
  const statements = tables.flatMap(({ name, times, sequence }) => {
    const sets = times.map((it) => `${it} = case when ${isFresh(it)} then at else ${it} end`);
    if (name === "journal_entries") sets.push("batch_id = md5(step::text)::uuid");
    const next = WITH_GAPS.includes(name)
      ? `${FIRST_WITH_GAPS} + (step + 1) * 1000`
      : `(step + 1) * ${IDS_PER_STEP}`;
    return [
      times.length > 0 && `update ${name} set ${sets} where ${isFresh(`greatest(${times})`)};`,
      sequence && `perform setval('${sequence}', ${next});`,
    ].filter(Boolean);
  });
  await db().execute(
    sql.raw(`create function end_step(step integer, at timestamptz) returns void language plpgsql
      set ticketee.rewrite_journal = 'on' as $$ #variable_conflict use_variable
      begin ${statements.join("\n")} end $$`),
  );
  return (step: number) =>
    db().execute(sql`select end_step(${step}, ${timeOfStep(step, steps).toISOString()})`);
}
