import { eq } from "drizzle-orm";
import { onTestFinished, vi } from "vitest";
import { db } from "@/db/client";
import { webhooks } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { createWebhook } from "@/lib/channels/webhooks/create";
import { sliceDeliveries } from "@/lib/channels/webhooks/deliveries";
import { aMember, aProject } from "./factories";
import { runJobs } from "./jobs";
import { aReceiver } from "./receiver";

/** A project whose admin has registered a hook, and the receiver on loopback that it posts to. */
export async function aHookedProject(values = {}) {
  vi.stubEnv("WEBHOOK_ALLOW", "127.0.0.1");
  const receiver = await aReceiver();
  const project = await aProject();
  const manager = await aMember(project, "manage");
  const hook = await createWebhook(manager, project.id, { url: receiver.url, ...values });
  onTestFinished(async () => {
    // Off before its port is given up, so that no retry goes to whoever gets the port next.
    await db().update(webhooks).set({ active: false }).where(eq(webhooks.id, hook.id));
    receiver.close();
  });

  /** Oldest first. */
  const log = async () =>
    (await sliceDeliveries(system, hook.id, { offset: 0, limit: 100 })).rows.reverse();
  /** Runs what is due, and gives the types that have arrived since the last call. */
  let seen = 0;
  const heard = async () => {
    await runJobs();
    const fresh = receiver.payloads().slice(seen);
    seen += fresh.length;
    return fresh.map(({ type }) => type).sort();
  };
  return { receiver, project, manager, hook, log, heard };
}
