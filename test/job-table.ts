import { type SQL, sql } from "drizzle-orm";
import { db } from "@/db/client";

// The tests' only use of graphile-worker's private table. They need states, such as a stale lock,
// that its public functions cannot make. lib/platform/jobs/queue-internals.test.ts pins its columns.

export const JOB_TABLE = sql`graphile_worker._private_jobs`;

export async function deleteJobs(where: SQL = sql`true`) {
  await db().execute(sql`delete from ${JOB_TABLE} where ${where}`);
}

/** Applies the assignments of a SQL `set` clause, and returns the changed jobs' ids. */
export function updateJobs(assignments: SQL, where: SQL = sql`true`) {
  return db().execute<{ id: string }>(
    sql`update ${JOB_TABLE} set ${assignments} where ${where} returning id`,
  );
}
