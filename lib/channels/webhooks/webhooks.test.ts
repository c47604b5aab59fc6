import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { grants } from "@/db/schema";
import { archiveUser } from "@/lib/accounts/users/archive";
import { dropCredentials } from "@/lib/accounts/users/drop-credentials";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { setAccess } from "@/lib/tracker/grants/set-access";
import {
  ADMINS_ONLY,
  entryOf,
  expectDenial,
  expectInvalid,
  expectRefusal,
  missing,
} from "@/test/expectations";
import { aMember, aTicket, grant } from "@/test/factories";
import { runJobs } from "@/test/jobs";
import { aProjectWithWebhook } from "@/test/webhooks";
import { MAX_WEBHOOKS, createWebhook } from "./create";
import { deleteWebhook } from "./delete";
import { getWebhook } from "./queries";
import { updateWebhook } from "./update";

test("only a project's admins create, change and delete its hooks", async () => {
  const { receiver, project, hook } = await aProjectWithWebhook();
  const calls = [
    [(user) => createWebhook(user, project.id, { url: receiver.url, active: false }), ADMINS_ONLY],
    [(user) => updateWebhook(user, hook.id, { confidential: true }), missing("webhook")],
    [(user) => deleteWebhook(user, hook.id), missing("webhook")],
  ] as const;
  for (const [call, refusal] of calls) {
    const user = await aMember(project, "edit tickets");
    await expectDenial(
      () => call(user),
      refusal,
      () => grant(user, project, "manage"),
    );
  }
});

test("the URL is checked, the number is limited, and the journal keeps no secret", async () => {
  const { receiver, project, manager } = await aProjectWithWebhook();
  const create = (url: unknown) => createWebhook(manager, project.id, { url, active: false });
  await expectInvalid(() => create(" "), { url: "can't be blank" });
  for (const url of ["nonsense", "ftp://receiver.invalid", "http://"]) {
    await expectInvalid(() => create(url), { url: "must be an http or https URL" });
  }
  await expectInvalid(() => create("https://a:b@receiver.invalid"), {
    url: "can't hold a user name or password",
  });

  const entry = await entryOf(() => create(`${receiver.url}/their-key`), "webhook");
  expect(JSON.stringify(entry)).not.toMatch(/their-key|whsec_/);
  for (let count = 2; count < MAX_WEBHOOKS; count++) await create(receiver.url);
  await expectRefusal(
    () => create(receiver.url),
    "A project can have 20 webhooks. Delete one first.",
  );
});

test.each([
  [
    "is demoted",
    (user, project) =>
      setAccess(
        system,
        { thingType: "project", thingId: project.id },
        { userId: user.id },
        { actions: ["view"] },
      ),
  ],
  ["is archived", (user) => archiveUser(system, user.id)],
  [
    "turns out to be someone else",
    (user) => mutation((tx) => dropCredentials(tx, user.id))(system),
  ],
])("a hook is switched off when its creator %s", async (_, change) => {
  const { project, manager, hook, heard } = await aProjectWithWebhook();
  await change(manager, project);
  await runJobs();
  expect((await getWebhook(system, hook.id)).active).toBe(false);
  await aTicket(project);
  expect(await heard()).toEqual([]);
});

test("a grant that expires stops the next delivery, and whoever switches the hook on takes it over", async () => {
  const { project, manager, hook, log, heard } = await aProjectWithWebhook();
  await db()
    .update(grants)
    .set({ expiresAt: new Date(0) })
    .where(eq(grants.userId, manager.id));
  await aTicket(project);
  expect(await heard()).toEqual([]);
  expect(await log()).toMatchObject([{ status: "withheld" }]);

  const successor = await aMember(project, "manage");
  await updateWebhook(successor, hook.id, { active: true });
  await aTicket(project);
  expect(await heard()).toEqual(["ticket.create"]);
  expect((await getWebhook(system, hook.id)).creator.id).toBe(successor.id);
});
