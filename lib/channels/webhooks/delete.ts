import { eq } from "drizzle-orm";
import { webhooks } from "@/db/schema";
import { webhookJournal } from "@/lib/accounts/webhooks/journal";
import { mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { lockWebhook } from "./records";

/** Also deletes the webhook's deliveries, including those that are still waiting to be sent. */
export const deleteWebhook = mutation(async (tx, actor, webhookId: Id) => {
  const { id, projectId } = await lockWebhook(tx, actor, webhookId);
  await tx.journal.destroy(webhookJournal, eq(webhooks.id, id));
  return { projectId };
});
