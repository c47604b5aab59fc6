import type { ISql } from "postgres";
import { replaceJobs } from "@/lib/platform/jobs/queue-internals";

// The archive has its own columns for jobs, so that it does not depend on the queue's version.
// A restore copies them into a temporary table, and from there into the queue.

const TABLE = "pg_temp.restored_jobs";

/** The target of that `copy`. */
export const STAGED_JOBS = `${TABLE}
  (task, payload, run_at, created_at, priority, attempts, max_attempts, key, last_error)`;

export async function createJobStagingTable(tx: ISql): Promise<void> {
  await tx`create temporary table ${tx(TABLE)} (
    position bigint generated always as identity,
    task text, payload json, run_at timestamptz, created_at timestamptz, priority smallint,
    attempts smallint, max_attempts smallint, key text, last_error text
  ) on commit drop`;
}

/** Any jobs that the target already had are dropped: it held no data for them to work on. */
export function queueStagedJobs(tx: ISql): Promise<void> {
  return replaceJobs(tx, TABLE);
}
