import type { ISql } from "postgres";

// The archive has its own columns for jobs, so that it does not depend on the queue's version.

/** A job that was running is saved as waiting, and the attempt that it was on is not counted. */
export const SAVED_JOBS = `(
  select identifier, payload, run_at, created_at, priority,
    case when locked_at is null then attempts else greatest(attempts - 1, 0) end,
    max_attempts, key, last_error
  from graphile_worker._private_jobs jobs join graphile_worker._private_tasks tasks on tasks.id = task_id
  order by jobs.id)`;

/** Where the archive's jobs are copied to, between `expectJobs` and `queueJobs`. */
export const ARRIVING_JOBS = `pg_temp.arriving_jobs
  (task, payload, run_at, created_at, priority, attempts, max_attempts, key, last_error)`;

export async function expectJobs(tx: ISql): Promise<void> {
  await tx`create temporary table arriving_jobs (
    position bigint generated always as identity,
    task text, payload json, run_at timestamptz, created_at timestamptz, priority smallint,
    attempts smallint, max_attempts smallint, key text, last_error text
  ) on commit drop`;
}

/** They replace the target's own jobs, which were about nothing. */
export async function queueJobs(tx: ISql): Promise<void> {
  await tx`delete from graphile_worker._private_jobs`;
  await tx`insert into graphile_worker._private_tasks (identifier)
    select distinct task from pg_temp.arriving_jobs on conflict do nothing`;
  await tx`insert into graphile_worker._private_jobs
      (task_id, payload, run_at, created_at, priority, attempts, max_attempts, key, last_error)
    select tasks.id, payload, run_at, jobs.created_at, priority, attempts, max_attempts, key, last_error
    from pg_temp.arriving_jobs jobs join graphile_worker._private_tasks tasks on identifier = task
    order by position`;
}
