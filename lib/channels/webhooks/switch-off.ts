import { and, eq, isNull } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type Webhook, users, webhooks } from "@/db/schema";
import { webhookJournal } from "@/lib/accounts/webhooks/journal";
import { mutation } from "@/lib/core/mutation";
import { rightsOn, system } from "@/lib/core/permissions";

/** Runs after any change that may take a right away, and on a schedule for grants that expire. */
export async function switchOffOrphanedWebhooks(): Promise<void> {
  for (const webhook of await db().select().from(webhooks).where(eq(webhooks.active, true))) {
    if (await isOrphaned(db(), webhook)) await switchOff(system, webhook);
  }
}

/**
 * Whether the webhook's creator no longer manages its project. One made by the system has no
 * creator.
 */
export async function isOrphaned(
  database: Database,
  { creatorId, projectId }: Webhook,
): Promise<boolean> {
  if (creatorId === null) return false;
  const [creator] = await database
    .select({ id: users.id, admin: users.admin })
    .from(users)
    .where(and(eq(users.id, creatorId), isNull(users.archivedAt)));
  return (
    !creator ||
    !(await rightsOn(database, { ...creator, via: "system" }, { id: projectId })).has("manage")
  );
}

/**
 * Does nothing if the webhook has changed since it was read, because someone may have taken it
 * over.
 */
export const switchOff = mutation((tx, _system, { id, updatedAt }: Webhook) =>
  tx.journal.updateAll(
    webhookJournal,
    and(eq(webhooks.id, id), eq(webhooks.updatedAt, updatedAt))!,
    { active: false },
  ),
);
