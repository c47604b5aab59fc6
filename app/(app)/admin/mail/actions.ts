"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";
import { retryMail, sendTestMail } from "@/lib/ops/mail/outgoing";

export async function sendTestMailAction(values: unknown, key: string): ActionResult {
  return act(async (user) => {
    await sendTestMail.once(key, user, values);
    return { notice: "Test mail has been queued. It leaves the list once it is sent." };
  });
}

export async function retryMailAction(mailId: number): ActionResult {
  return act(async (user) => {
    await retryMail(user, mailId);
    return { notice: "Mail will be tried again now." };
  });
}
