import { sql } from "drizzle-orm";
import { db } from "@/db/client";

// graphile-worker leaves the jobs of a crashed worker locked for four hours. So a living worker
// renews the locks on the jobs in its hands, and any worker frees those that nobody renews.

export const RENEW_SECONDS = 10;
const ABANDONED_SECONDS = 4 * RENEW_SECONDS;

export async function renewLocks(jobIds: string[]): Promise<void> {
  if (jobIds.length === 0) return;
  await db().execute(sql`update graphile_worker._private_jobs set locked_at = now()
    where id in ${jobIds} and locked_at is not null`);
}

export async function freeAbandonedJobs(): Promise<void> {
  await db().execute(sql`update graphile_worker._private_jobs set locked_at = null, locked_by = null
    where locked_at < now() - make_interval(secs => ${ABANDONED_SECONDS})`);
}
