"use server";

import { act } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";
import { createWebhook } from "@/lib/channels/webhooks/create";
import { deleteWebhook } from "@/lib/channels/webhooks/delete";
import { redeliver } from "@/lib/channels/webhooks/redeliver";
import { updateWebhook } from "@/lib/channels/webhooks/update";

export async function createWebhookAction(
  projectId: number,
  values: unknown,
  key: string,
): ActionResult {
  return act(async (user) => {
    const webhook = await createWebhook.once(key, user, projectId, values);
    return {
      notice: "Webhook has been created.",
      to: paths.webhooks(webhook.projectId, webhook.id),
    };
  });
}

export async function updateWebhookAction(webhookId: number, values: unknown): ActionResult {
  return act(async (user) => {
    await updateWebhook(user, webhookId, values);
    return { notice: "Webhook has been updated." };
  });
}

export async function deleteWebhookAction(webhookId: number): ActionResult {
  return act(async (user) => {
    const { projectId } = await deleteWebhook(user, webhookId);
    return { notice: "Webhook has been deleted.", to: paths.webhooks(projectId) };
  });
}

export async function redeliverAction(deliveryId: number): ActionResult {
  return act(async (user) => {
    await redeliver(user, deliveryId);
    return { notice: "Delivery has been queued." };
  });
}
