import { eq } from "drizzle-orm";
import { onTestFinished, vi } from "vitest";
import { db } from "@/db/client";
import { webhooks } from "@/db/schema";
import { createWebhook } from "@/lib/channels/webhooks/create";
import { sliceDeliveries } from "@/lib/channels/webhooks/deliveries";
import { system } from "@/lib/core/permissions";
import { aMember, aProject } from "./factories";
import { runJobs } from "./jobs";
import { aReceiver } from "./receiver";

/** A project whose project admin has registered a webhook, and the receiver on loopback that it posts to. */
export async function aProjectWithWebhook(values = {}) {
  vi.stubEnv("WEBHOOK_ALLOW", "127.0.0.1");
  const receiver = await aReceiver();
  const project = await aProject();
  const manager = await aMember(project, "manage");
  const hook = await createWebhook(manager, project.id, { url: receiver.url, ...values });
  onTestFinished(async () => {
    // Disable the webhook before freeing its port, so that no retry reaches the port's next owner.
    await db().update(webhooks).set({ active: false }).where(eq(webhooks.id, hook.id));
    receiver.close();
  });

  /** The webhook's deliveries, oldest first. */
  const log = async () =>
    (await sliceDeliveries(system, hook.id, { offset: 0, limit: 100 })).rows.reverse();
  let seen = 0;
  /** Runs the due jobs, and returns the event types received since the last call. */
  const heard = async () => {
    await runJobs();
    const fresh = receiver.payloads().slice(seen);
    seen += fresh.length;
    return fresh.map(({ type }) => type).sort();
  };
  return { receiver, project, manager, hook, log, heard };
}
