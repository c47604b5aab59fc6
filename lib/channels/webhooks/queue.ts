import type { Database } from "@/db/client";
import { webhookDeliveries } from "@/db/schema";
import { enqueueAll } from "@/lib/platform/jobs/enqueue";

export interface Attempt {
  deliveryId: number;
  /**
   * How many attempts came before this one. A job that runs twice finds the count changed, and does
   * nothing.
   */
  after: number;
}

export async function queueDeliveries(
  tx: Database,
  wanted: (typeof webhookDeliveries.$inferInsert)[],
): Promise<number[]> {
  if (wanted.length === 0) return [];
  const rows = await tx
    .insert(webhookDeliveries)
    .values(wanted)
    .returning({ id: webhookDeliveries.id });
  await queueAttempts(
    tx,
    rows.map(({ id }) => ({ deliveryId: id, after: 0 })),
  );
  return rows.map(({ id }) => id);
}

/** Attempts have low priority, so that a slow receiver's backlog does not hold up mail. */
export function queueAttempts(tx: Database, attempts: Attempt[], delaySeconds = 0): Promise<void> {
  return enqueueAll(tx, "deliverWebhook", attempts, { delaySeconds, lowPriority: true });
}
