import { eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries, notifications } from "@/db/schema";
import { notify } from "@/lib/channels/notifications/notify";
import type { Tx } from "@/lib/core/mutation";
import type { Payload } from "@/lib/platform/jobs/tasks";

type NotifyJobs = Payload<"notify">[];

/**
 * Removes the demo's notify jobs from the queue and returns them. A worker would make every
 * notification new and unread.
 */
export async function takeNotifyJobs(tx: Tx): Promise<NotifyJobs> {
  const jobs = await tx.execute<{ payload: NotifyJobs[number] }>(sql`
    select payload from graphile_worker.complete_jobs(array(
      select id from graphile_worker.jobs where task_identifier = 'notify')) order by id`);
  return jobs.map(({ payload }) => payload);
}

/**
 * Runs the notify jobs. Each notification gets its journal entry's time, and is marked as read if
 * that is before `readUpTo`.
 */
export async function fillInboxes(notifyJobs: NotifyJobs, readUpTo: Date): Promise<void> {
  for (const job of notifyJobs) await notify(job);
  const { createdAt } = journalEntries;
  await db()
    .update(notifications)
    .set({
      createdAt: sql`${createdAt}`,
      readAt: sql`case when ${createdAt} < ${readUpTo.toISOString()} then ${createdAt} end`,
    })
    .from(journalEntries)
    .where(eq(journalEntries.id, notifications.entryId));
}
