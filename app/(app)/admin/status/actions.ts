"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { discardJob, retryJob } from "@/lib/ops/status/failed-jobs";

export async function retryJobAction(jobId: string): ActionResult {
  return act(async (user) => {
    await retryJob(user, jobId);
    return { notice: "Job will be tried again now." };
  });
}

export async function discardJobAction(jobId: string): ActionResult {
  return act(async (user) => {
    await discardJob(user, jobId);
    return { notice: "Job has been discarded." };
  });
}
