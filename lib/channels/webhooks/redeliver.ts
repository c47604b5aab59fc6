import { mutation } from "@/lib/core/mutation";
import { Conflict } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { getDelivery } from "./deliveries";
import { queueDeliveries } from "./queue";
import { lockWebhook } from "./records";

/** Queues a new delivery under the same message id, so that the receiver can recognize a repeat. */
export const redeliver = mutation(async (tx, actor, deliveryId: Id) => {
  const { webhookId, entryId, messageId } = await getDelivery(actor, deliveryId, tx);
  const webhook = await lockWebhook(tx, actor, webhookId);
  if (!webhook.active) throw new Conflict("This webhook is switched off. Switch it on first.");
  const [id] = await queueDeliveries(tx, [{ webhookId, entryId, messageId }]);
  return { id: id! };
});
