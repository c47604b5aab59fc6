import { Webhook } from "standardwebhooks";
import { expect, test, vi } from "vitest";
import { db } from "@/db/client";
import { system } from "@/lib/core/permissions";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { expectRefusal, missing } from "@/test/expectations";
import { aMember, aTicket, grant } from "@/test/factories";
import { queuedJobs, runDelayedJobs, runJobs } from "@/test/jobs";
import { aReceiver } from "@/test/receiver";
import { snapshot } from "@/test/snapshot";
import { aProjectWithWebhook } from "@/test/webhooks";
import { RETRY_SECONDS, deliverWebhook } from "./deliver";
import { post } from "./post";
import { getWebhook } from "./queries";
import { redeliver } from "./redeliver";
import { updateWebhook } from "./update";

const waits = async () =>
  (await queuedJobs()).filter(({ task }) => task === "deliverWebhook").map(({ delay }) => delay);

test("an entry arrives signed as the specification's own library expects", async () => {
  const { receiver, project, manager, hook, log } = await aProjectWithWebhook();
  const ticket = await aTicket(project);
  await updateTicket(manager, ticket.id, { title: "Привет", dueOn: "2030-01-05" });
  await runJobs();

  const { secret } = await getWebhook(manager, hook.id);
  const { body, headers } = receiver.received.find((one) => one.body.includes("ticket.update"));
  const payload = new Webhook(secret).verify(body, headers);
  expect(payload).toEqual({
    type: "ticket.update",
    timestamp: JSON.parse(body).data.created_at,
    data: {
      id: (await log())[1].entryId,
      batch_id: expect.any(String),
      subject: { type: "ticket", id: ticket.id },
      action: "update",
      actor: { id: manager.id, name: manager.name },
      via: "web",
      created_at: expect.stringMatching(/Z$/),
      lines: [
        { property: "title", old: ticket.title, new: "Привет", old_label: null, new_label: null },
        { property: "due_on", old: null, new: "2030-01-05", old_label: null, new_label: null },
      ],
    },
  });
  expect(() => new Webhook(secret).verify(body.replace("2030", "2031"), headers)).toThrow();
  expect(await log()).toMatchObject([
    { status: "delivered" },
    { status: "delivered", attempts: 1, responseStatus: 204 },
  ]);
});

test("a failure is retried with growing waits under one id, given up, and can be redelivered", async () => {
  const { receiver, project, manager, log } = await aProjectWithWebhook();
  receiver.answer = (response) => response.writeHead(503).end();
  await aTicket(project);
  for (const seconds of RETRY_SECONDS) {
    await runDelayedJobs();
    expect(await waits()).toEqual([seconds]);
  }
  await runDelayedJobs();
  expect(await waits()).toEqual([]);
  const [failed] = await log();
  expect(failed).toMatchObject({
    status: "failed",
    attempts: 8,
    problem: "The receiver answered 503.",
  });

  receiver.answer = (response) => response.end();
  const viewer = await aMember(project);
  await expectRefusal(() => redeliver(viewer, failed.id), missing("delivery"));
  await grant(viewer, project, "manage");
  await redeliver(viewer, failed.id);
  await runJobs();
  expect((await log()).map(({ status }) => status)).toEqual(["failed", "delivered"]);
  expect(receiver.received.map(({ headers }) => headers["webhook-id"])).toEqual(
    Array(9).fill(failed.messageId),
  );

  await updateWebhook(manager, failed.webhookId, { active: false });
  await expectRefusal(
    () => redeliver(manager, failed.id),
    "This webhook is switched off. Switch it on first.",
  );
});

test("a job that runs twice sends once", async () => {
  const { receiver, project, log } = await aProjectWithWebhook();
  await aTicket(project);
  await deliverWebhook({ deliveryId: (await log())[0].id, after: 0 });
  await runJobs();
  expect(receiver.received).toHaveLength(1);
});

test("a redirect is not followed, and nothing of an answer is kept", async () => {
  const { receiver, project, log } = await aProjectWithWebhook();
  receiver.answer = (response) =>
    response.writeHead(307, "Parroted", { location: `${receiver.url}/parroted` }).end("Parroted");
  await aTicket(project);
  await runJobs();
  expect(receiver.received.map(({ path }) => path)).toEqual(["/hook"]);
  expect(await log()).toMatchObject([
    { status: "pending", problem: "The receiver answered 307. Redirects are not followed." },
  ]);
  expect(JSON.stringify(await snapshot(db()))).not.toMatch(/parroted/i);
});

test("410 switches the hook off", async () => {
  const { receiver, project, hook, log } = await aProjectWithWebhook();
  receiver.answer = (response) => response.writeHead(410).end();
  await aTicket(project);
  await runJobs();
  expect(await log()).toMatchObject([{ status: "failed" }]);
  expect((await getWebhook(system, hook.id)).active).toBe(false);
});

test.each(["127.0.0.1", "localhost"])(
  "the receiver at %s is refused unless the operator allows it",
  async (host) => {
    const { receiver, project, manager, hook, log, heard } = await aProjectWithWebhook();
    await updateWebhook(manager, hook.id, { url: receiver.url.replace("127.0.0.1", host) });
    vi.stubEnv("WEBHOOK_ALLOW", "");
    await aTicket(project);
    expect(await heard()).toEqual([]);
    const [refused] = await log();
    expect(refused).toMatchObject({
      status: "failed",
      attempts: 1,
      problem: expect.stringContaining("WEBHOOK_ALLOW"),
    });

    vi.stubEnv("WEBHOOK_ALLOW", "127.0.0.1");
    await redeliver(manager, refused.id);
    expect(await heard()).toEqual(["ticket.create"]);
  },
);

test("a receiver that hangs, or hangs up, is a failure with its reason", async () => {
  vi.stubEnv("WEBHOOK_ALLOW", "127.0.0.1");
  const receiver = await aReceiver();
  receiver.answer = (response) => response.destroy();
  await expect(post(new URL(receiver.url), {}, "{}")).rejects.toThrow(
    "could not be reached (ECONNRESET)",
  );
  receiver.answer = () => {};
  await expect(post(new URL(receiver.url), {}, "{}", 50)).rejects.toThrow("did not answer in time");
  receiver.close();
});
