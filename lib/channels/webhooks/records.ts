import { type SQL, and, eq, inArray } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type Webhook, projects, webhooks } from "@/db/schema";
import { type Actor, projectVisibleTo } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";

/**
 * A condition on `webhooks`. Only project admins see a project's webhooks, so finding one is the
 * check.
 */
export function webhookVisibleTo(database: Database, actor: Actor): SQL {
  const managed = database
    .select({ id: projects.id })
    .from(projects)
    .where(projectVisibleTo(actor, "manage"));
  return inArray(webhooks.projectId, managed);
}

export async function lockWebhook(tx: Database, actor: Actor, webhookId: Id): Promise<Webhook> {
  const [webhook] = await tx
    .select()
    .from(webhooks)
    .where(and(eq(webhooks.id, toId(webhookId)), webhookVisibleTo(tx, actor)))
    .for("no key update");
  if (!webhook) throw new NotFound("webhook");
  return webhook;
}
