import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { JOB_TABLE } from "./job-table";

/** A job as the queue leaves it after two failures: with no attempt left, or the next in an hour. */
export async function aFailedJob({
  givenUp = true,
  error = "The store answered 503 SlowDown.",
} = {}) {
  return db().transaction(async (tx) => {
    const [{ id }] = await tx.execute<{ id: string }>(sql`select id from graphile_worker.add_job(
      'removeGarbage', run_at => now() + interval '1 hour', max_attempts => ${givenUp ? 2 : 25}::integer)`);
    await tx.execute(sql`update ${JOB_TABLE}
      set attempts = 2, last_error = ${error} where id = ${id}`);
    return id;
  });
}
