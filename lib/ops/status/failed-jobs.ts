import { sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { mutation } from "@/lib/core/mutation";
import { type Actor, authorizeAdmin } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toSerial } from "@/lib/platform/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { lockJobRow } from "@/lib/platform/jobs/queue-internals";
import { redact } from "@/lib/platform/log/redact";

// Jobs are not records of the product, so none of this is journalized.

export type FailedJob = {
  id: string;
  task: string;
  attempts: number;
  lastError: string | null;
  /** Null once the job has used up its attempts. */
  nextAttemptAt: Date | null;
};

// A job that crashed its process on every attempt has left no error.
const FAILED = sql`locked_at is null and (last_error is not null or attempts >= max_attempts)`;

/** The jobs whose last attempt failed, newest first, without their payloads. */
export async function listFailedJobs(
  actor: Actor,
  page: unknown,
): Promise<{ jobs: FailedJob[]; paging: Paging }> {
  authorizeAdmin(actor);
  const pages = paging(page, await db().$count(sql`graphile_worker.jobs`, FAILED));
  const rows = await db().execute<Omit<FailedJob, "nextAttemptAt"> & { next: string | null }>(sql`
    select id, task_identifier as task, attempts, last_error as "lastError",
      case when attempts < max_attempts then to_json(run_at) end as next
    from graphile_worker.jobs where ${FAILED}
    order by id desc limit ${PAGE_SIZE} offset ${pages.offset}`);
  const jobs = rows.map(({ next, ...job }) => ({
    ...job,
    lastError: job.lastError && redact(job.lastError),
    nextAttemptAt: next ? new Date(next) : null,
  }));
  return { jobs, paging: pages };
}

/** Makes a failed job due now. One that has used up its attempts gets one more. */
export const retryJob = mutation(async (tx, actor, jobId: Id) => {
  authorizeAdmin(actor);
  const { id, allowed } = await lockFailedJob(tx, jobId);
  await tx.execute(sql`select from graphile_worker.reschedule_jobs(array[${id}::bigint],
    run_at => now(), max_attempts => ${allowed}::integer)`);
});

/** Deletes a job that has used up its attempts. One that may yet succeed is not found. */
export const discardJob = mutation(async (tx, actor, jobId: Id) => {
  authorizeAdmin(actor);
  const { id, givenUp } = await lockFailedJob(tx, jobId);
  if (!givenUp) throw new NotFound("job");
  await tx.execute(sql`select from graphile_worker.complete_jobs(array[${id}::bigint])`);
});

type Locked = { id: string; allowed: number; givenUp: boolean };

async function lockFailedJob(tx: Database, jobId: Id): Promise<Locked> {
  const id = toSerial(jobId);
  await lockJobRow(tx, id);
  const [job] = await tx.execute<Locked>(sql`
    select id, greatest(max_attempts, attempts + 1) as allowed, attempts >= max_attempts as "givenUp"
    from graphile_worker.jobs where id = ${id} and ${FAILED}`);
  if (!job) throw new NotFound("job");
  return job;
}
