import { type SQL, and, eq, inArray } from "drizzle-orm";
import type { Database } from "@/db/client";
import { journalEntries, webhooks } from "@/db/schema";
import type { Listener, WrittenEntry } from "@/lib/core/journal";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { entrySentTo } from "./audience";
import { queueDeliveries } from "./queue";

const isActive = eq(webhooks.active, true);

/** Queues each entry for the webhooks that may see it. That is checked again when it is sent. */
export const triggerWebhooks: Listener = async (tx, entries, { via }) => {
  if (entries.some(mayTakeRightsAway) && (await tx.$count(webhooks, isActive)) > 0) {
    await enqueue(tx, "switchOffOrphanedWebhooks", undefined);
  }

  const projectIds = [...new Set(entries.flatMap(({ projectId }) => projectId ?? []))];
  if (via === "import" || projectIds.length === 0) return;
  const hooks = await tx
    .select()
    .from(webhooks)
    .where(and(isActive, inArray(webhooks.projectId, projectIds)))
    // The lock keeps a webhook from being deleted before its deliveries are inserted.
    .for("key share");

  for (const webhook of hooks) {
    const entryIds = await entryIdsMatching(tx, entries, entrySentTo(webhook));
    await queueDeliveries(
      tx,
      entryIds.map((entryId) => ({ webhookId: webhook.id, entryId })),
    );
  }
};

async function entryIdsMatching(
  tx: Database,
  entries: WrittenEntry[],
  rule: SQL,
): Promise<number[]> {
  const rows = await tx
    .select({ id: journalEntries.id })
    .from(journalEntries)
    .where(
      and(
        inArray(
          journalEntries.id,
          entries.map(({ id }) => id),
        ),
        rule,
      ),
    )
    .orderBy(journalEntries.id);
  return rows.map(({ id }) => id);
}

function mayTakeRightsAway({ subjectType, action }: WrittenEntry): boolean {
  return action !== "create" && ["grant", "group", "user"].includes(subjectType);
}
