import { lt, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { db } from "@/db/client";
import {
  incomingMails,
  invitations,
  links,
  mails,
  notifications,
  signIns,
  submissions,
  throttles,
  webhookDeliveries,
} from "@/db/schema";

/** For how many days after each of these times a row is kept. */
const KEPT: [PgColumn, number][] = [
  [signIns.expiresAt, 0],
  [links.expiresAt, 0],
  [throttles.expiresAt, 0],
  [submissions.createdAt, 7],
  [invitations.expiresAt, 30],
  [mails.refusedAt, 30],
  [webhookDeliveries.createdAt, 30],
  [incomingMails.createdAt, 90],
  [notifications.createdAt, 180],
];

/** Deletes what has expired. Nothing relies on this: every read checks the expiry itself. */
export async function sweep(): Promise<void> {
  for (const [time, days] of KEPT) {
    await db()
      .delete(time.table)
      .where(lt(time, sql`now() - make_interval(days => ${days})`));
  }
}
