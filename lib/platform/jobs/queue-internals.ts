import { type SQL, sql } from "drizzle-orm";
import type { ISql } from "postgres";
import { type Database, db } from "@/db/client";

// Every use of graphile-worker's private parts. Its public view, `graphile_worker.jobs`, has no
// payloads and can be neither locked by row nor updated, and its functions cannot renew a lock or
// add a job that has already failed. queue-internals.test.ts fails if an upgrade changes these parts.

// graphile-worker leaves the jobs of a crashed worker locked for four hours. So a live worker
// renews the locks on its running jobs, and any worker frees the locks that nobody renews.
export const RENEW_SECONDS = 10;
const ABANDONED_SECONDS = 4 * RENEW_SECONDS;

export async function renewLocks(jobIds: string[]): Promise<void> {
  if (jobIds.length === 0) return;
  await db().execute(sql`update graphile_worker._private_jobs set locked_at = now()
    where id in ${jobIds} and locked_at is not null`);
}

/** `force_unlock_workers` would also free the jobs that the same worker is still running. */
export async function freeAbandonedJobs(): Promise<void> {
  await db().execute(sql`update graphile_worker._private_jobs set locked_at = null, locked_by = null
    where locked_at < now() - make_interval(secs => ${ABANDONED_SECONDS})`);
}

/** Keeps workers from taking a job until the transaction ends. */
export async function lockJobRow(tx: Database, jobId: number): Promise<void> {
  await tx.execute(sql`select from graphile_worker._private_jobs where id = ${jobId} for update`);
}

/** A query for the ids of a task's jobs that have this payload. */
export function jobIdsWithPayload(task: string, payload: unknown): SQL {
  return sql`select id from graphile_worker._private_jobs
    where task_id = (select id from graphile_worker._private_tasks where identifier = ${task})
      and payload::jsonb = ${JSON.stringify(payload)}::text::jsonb`;
}

/** Whether any process works on this database's queue. A worker listens for as long as it runs. */
export async function hasRunningWorker(client: ISql): Promise<boolean> {
  const listeners = await client`select from pg_stat_activity
    where datname = current_database() and query like 'LISTEN "jobs:insert"%'`;
  return listeners.length > 0;
}

/**
 * A query for all jobs, in the columns of a backup. A running job is saved as waiting, and its
 * current attempt is not counted.
 */
export const JOBS_FOR_BACKUP = `(
  select identifier, payload, run_at, created_at, priority,
    case when locked_at is null then attempts else greatest(attempts - 1, 0) end,
    max_attempts, key, last_error
  from graphile_worker._private_jobs jobs join graphile_worker._private_tasks tasks on tasks.id = task_id
  order by jobs.id)`;

/** Replaces all jobs with the rows of `table`, which has a backup's columns and a `position`. */
export async function replaceJobs(tx: ISql, table: string): Promise<void> {
  await tx`delete from graphile_worker._private_jobs`;
  await tx`insert into graphile_worker._private_tasks (identifier)
    select distinct task from ${tx(table)} on conflict do nothing`;
  await tx`insert into graphile_worker._private_jobs
      (task_id, payload, run_at, created_at, priority, attempts, max_attempts, key, last_error)
    select tasks.id, payload, run_at, jobs.created_at, priority, attempts, max_attempts, key, last_error
    from ${tx(table)} jobs join graphile_worker._private_tasks tasks on identifier = task
    order by position`;
}
