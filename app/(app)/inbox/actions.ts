"use server";

import { markNotification, markReadUpTo } from "@/lib/channels/notifications/mark";
import { act } from "@/lib/channels/web/act";
import type { ActionResult } from "@/lib/channels/web/results";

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
