import { lt, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import {
  apiRequestCounts,
  apiTokens,
  bounces,
  heldMails,
  incomingMails,
  invitations,
  links,
  mails,
  notifications,
  pendingRequests,
  signIns,
  submissions,
  throttles,
  webhookDeliveries,
} from "@/db/schema";
import { apiTokenJournal } from "@/lib/accounts/api-tokens/journal";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { DRAFT_DAYS } from "@/lib/platform/input/drafts";
import { daysAgo } from "@/lib/platform/time/days-ago";

/** For how many days after each of these times a row is kept. */
const RETENTION_DAYS: [PgColumn, number][] = [
  [signIns.expiresAt, 0],
  [links.expiresAt, 0],
  [pendingRequests.expiresAt, 0],
  [throttles.expiresAt, 0],
  [apiRequestCounts.resetsAt, 0],
  [submissions.createdAt, DRAFT_DAYS],
  [invitations.expiresAt, 30],
  [mails.refusedAt, 30],
  [webhookDeliveries.createdAt, 30],
  // Mail that waits for review has no such time, and stays.
  [heldMails.reviewedAt, 30],
  [incomingMails.createdAt, 90],
  [bounces.reportedAt, 90],
  [notifications.createdAt, 180],
];

// These leave an owner time to see why a token stopped working, and an admin why a job failed.
const EXPIRED_TOKEN_DAYS = 30;
const FAILED_JOB_DAYS = 30;

/** Deletes what has expired. Nothing relies on this: every read checks the expiry itself. */
export async function sweep(): Promise<void> {
  for (const [time, days] of RETENTION_DAYS)
    await db()
      .delete(time.table)
      .where(lt(time, daysAgo(days)));
  await removeExpiredTokens(system);
  await db().execute(sql`select graphile_worker.complete_jobs(array(
    select id from graphile_worker.jobs
    where attempts >= max_attempts and locked_at is null and run_at < ${daysAgo(FAILED_JOB_DAYS)}))`);
}

const removeExpiredTokens = mutation((tx) =>
  tx.journal.destroy(apiTokenJournal, lt(apiTokens.expiresAt, daysAgo(EXPIRED_TOKEN_DAYS))),
);
