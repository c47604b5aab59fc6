import { eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { journalEntries, notifications } from "@/db/schema";
import type { Payload } from "@/lib/platform/jobs/tasks";
import type { Tx } from "@/lib/core/mutation";
import { notify } from "@/lib/channels/notifications/notify";

type News = Payload<"notify">[];

/** Takes the story's notifications off the queue, where a worker would make them all new and unread. */
export async function takeNews(tx: Tx): Promise<News> {
  const jobs = await tx.execute<{ payload: News[number] }>(sql`
    select payload from graphile_worker.complete_jobs(array(
      select id from graphile_worker.jobs where task_identifier = 'notify')) order by id`);
  return jobs.map(({ payload }) => payload);
}

/** Each is dated as its journal entry is, and counts as read if that is before `readUpTo`. */
export async function fillInboxes(news: News, readUpTo: Date): Promise<void> {
  for (const job of news) await notify(job);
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
