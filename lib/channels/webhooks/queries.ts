import { type SQL, and, eq, getTableColumns } from "drizzle-orm";
import { db } from "@/db/client";
import { type Webhook, users, webhooks } from "@/db/schema";
import type { Person } from "@/lib/accounts/users/queries";
import { type Actor, requireRight } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";
import { getProject } from "@/lib/tracker/projects/queries";
import { webhookVisibleTo } from "./records";

export interface WebhookDetails extends Webhook {
  creator: Person | null;
}

export async function getWebhook(actor: Actor, webhookId: Id): Promise<WebhookDetails> {
  const [webhook] = await select(actor, eq(webhooks.id, toId(webhookId)));
  if (!webhook) throw new NotFound("webhook");
  return webhook;
}

export async function sliceWebhooks(
  actor: Actor,
  projectId: Id,
  slice: Slice,
): Promise<Sliced<WebhookDetails>> {
  const project = await getProject(actor, projectId);
  requireRight(project.rights, "manage");
  const inProject = eq(webhooks.projectId, project.id);
  return readSlice(slice, select(actor, inProject), () => db().$count(webhooks, inProject));
}

function select(actor: Actor, where: SQL) {
  return db()
    .select({ ...getTableColumns(webhooks), creator: { id: users.id, name: users.name } })
    .from(webhooks)
    .leftJoin(users, eq(users.id, webhooks.creatorId))
    .where(and(where, webhookVisibleTo(db(), actor)))
    .orderBy(webhooks.id);
}
