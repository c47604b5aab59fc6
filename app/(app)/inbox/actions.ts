"use server";

import { markNotification, markReadUpTo } from "@/lib/notifications/mark";
import { act } from "@/lib/web/act";
import type { ActionResult } from "@/lib/web/results";

export async function markReadAction(entryId: number, ticketId?: number): ActionResult {
  return act(async (user) => {
    await markReadUpTo(user, entryId, ticketId);
    return {};
  });
}

export async function markNotificationAction(notificationId: number, read: boolean): ActionResult {
  return act(async (user) => {
    await markNotification(user, notificationId, read);
    return {};
  });
}
