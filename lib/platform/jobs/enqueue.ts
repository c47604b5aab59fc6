import { type SQL, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { jobIdsWithPayload } from "./queue-internals";
import type { Payload, TaskName } from "./tasks";

interface Options {
  delaySeconds?: number;
  /** A task that throws is tried again after 3 s, 7 s, 20 s and so on, by default 25 times. */
  maxAttempts?: number;
  /** A waiting job with the same key is replaced, so a burst of changes is worked on once. */
  key?: string;
  /** Runs only when no ordinary job is due. */
  lowPriority?: boolean;
  /** Queues nothing unless this condition holds, which saves a separate query. */
  onlyIf?: SQL;
}

/** Queues a job in the change's own transaction: both happen, or neither. Keep payloads to ids. */
export function enqueue<Name extends TaskName>(
  tx: Database,
  task: Name,
  payload: Payload<Name>,
  options?: Options,
): Promise<void> {
  return enqueueAll(tx, task, [payload], options);
}

/** Like `enqueue`, for any number of jobs in one statement. */
export async function enqueueAll<Name extends TaskName>(
  tx: Database,
  task: Name,
  payloads: Payload<Name>[],
  { delaySeconds = 0, maxAttempts, key, lowPriority, onlyIf = sql`true` }: Options = {},
): Promise<void> {
  const all = JSON.stringify(payloads.map((payload) => payload ?? {}));
  await tx.execute(sql`select from (
      select payload from json_array_elements(${all}::text::json) as payload where ${onlyIf} offset 0
    ) as payloads,
    graphile_worker.add_job(${task}, payloads.payload,
      run_at => now() + make_interval(secs => ${delaySeconds}),
      max_attempts => ${maxAttempts ?? null}::integer,
      job_key => ${key ?? null}::text,
      priority => ${lowPriority ? 1 : 0}::integer)`);
}

/** Makes the waiting jobs with this payload due now. One that is running is left alone. */
export async function runNow<Name extends TaskName>(
  tx: Database,
  task: Name,
  payload: Payload<Name>,
): Promise<void> {
  await tx.execute(sql`select from graphile_worker.reschedule_jobs(
    array(${jobIdsWithPayload(task, payload)}), run_at => now())`);
}
