import { type SQL, and, desc, eq, getTableColumns, sql } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type WebhookDelivery, journalEntries, webhookDeliveries, webhooks } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toSerial } from "@/lib/platform/input/ids";
import { PAGE_SIZE, type Paging, paging } from "@/lib/platform/input/paging";
import { type Slice, type Sliced, readSlice } from "@/lib/platform/input/slice";
import { getWebhook } from "./queries";
import { webhookVisibleTo } from "./records";

export interface Delivery extends WebhookDelivery {
  /** The event's type, such as "ticket.update". */
  type: string;
  subjectId: number;
}

export async function getDelivery(
  actor: Actor,
  deliveryId: Id,
  database: Database = db(),
): Promise<Delivery> {
  const [delivery] = await select(database, actor, eq(webhookDeliveries.id, toSerial(deliveryId)));
  if (!delivery) throw new NotFound("delivery");
  return delivery;
}

/** A webhook's deliveries, newest first. */
export async function sliceDeliveries(
  actor: Actor,
  webhookId: Id,
  slice: Slice,
): Promise<Sliced<Delivery>> {
  const ofWebhook = eq(webhookDeliveries.webhookId, (await getWebhook(actor, webhookId)).id);
  return readSlice(slice, select(db(), actor, ofWebhook), () =>
    db().$count(webhookDeliveries, ofWebhook),
  );
}

export async function listDeliveries(
  actor: Actor,
  webhookId: Id,
  page: unknown,
): Promise<{ deliveries: Delivery[]; paging: Paging }> {
  const { total } = await sliceDeliveries(actor, webhookId, { offset: 0, limit: 0 });
  const pages = paging(page, total!);
  const { rows } = await sliceDeliveries(actor, webhookId, {
    offset: pages.offset,
    limit: PAGE_SIZE,
  });
  return { deliveries: rows, paging: pages };
}

function select(database: Database, actor: Actor, where: SQL) {
  const { subjectType, subjectId, action } = journalEntries;
  return database
    .select({
      ...getTableColumns(webhookDeliveries),
      subjectId,
      type: sql<string>`${subjectType} || '.' || ${action}`,
    })
    .from(webhookDeliveries)
    .innerJoin(webhooks, eq(webhooks.id, webhookDeliveries.webhookId))
    .innerJoin(journalEntries, eq(journalEntries.id, webhookDeliveries.entryId))
    .where(and(where, webhookVisibleTo(database, actor)))
    .orderBy(desc(webhookDeliveries.id));
}
