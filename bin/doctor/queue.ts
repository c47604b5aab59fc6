import { gt } from "drizzle-orm";
import { db } from "@/db/client";
import { mails } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { measureQueue } from "@/lib/ops/status/queue";
import { counted } from "@/lib/platform/text/humanize";
import { type Finding, failed, ok, warning } from "./finding";

const STALLED_MINUTES = 5;

export async function checkQueue(): Promise<Finding> {
  const { due, running, later, givenUp, waitSeconds } = await measureQueue(system);
  const minutes = Math.floor(waitSeconds / 60);
  if (minutes >= STALLED_MINUTES) {
    const backlog = `${counted(due, "job")} waiting, the first for ${counted(minutes, "minute")}`;
    return running > 0
      ? warning(`${backlog}. If this does not shrink, add a node.`)
      : failed(`${backlog}, and none running. Start Ticketee, or look at its log.`);
  }
  if (givenUp > 0) {
    return warning(
      `${counted(givenUp, "job")} failed for good. Retry or discard at /admin/status.`,
    );
  }
  const stuck = await db().$count(mails, gt(mails.attempts, 0));
  if (stuck > 0) return warning(`${counted(stuck, "mail")} delayed or refused. See /admin/mail.`);
  return ok(`${counted(due, "job")} waiting, ${running} running, ${later} due later.`);
}
