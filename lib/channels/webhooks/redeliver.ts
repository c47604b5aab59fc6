import { Conflict } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { mutation } from "@/lib/core/mutation";
import { getDelivery } from "./deliveries";
import { queueDeliveries } from "./queue";
import { lockWebhook } from "./records";

/** A new row in the log, under the same message id, so that a receiver can tell that it is a repeat. */
export const redeliver = mutation(async (tx, actor, deliveryId: Id) => {
  const { webhookId, entryId, messageId } = await getDelivery(actor, deliveryId, tx);
  const webhook = await lockWebhook(tx, actor, webhookId);
  if (!webhook.active) throw new Conflict("This webhook is switched off. Switch it on first.");
  const [id] = await queueDeliveries(tx, [{ webhookId, entryId, messageId }]);
  return { id: id! };
});
