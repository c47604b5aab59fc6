import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { grants } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import {
  ADMINS_ONLY,
  expectDenial,
  expectInvalid,
  expectRefusal,
  missing,
} from "@/test/expectations";
import { aMember, aProject, aTicket, aUser, grant } from "@/test/factories";
import { changeGrantExpiry } from "./change-expiry";
import { createGrant } from "./create";
import { sliceGrants } from "./queries";
import { revokeGrant } from "./revoke";

async function setUp() {
  const project = await aProject();
  const input = {
    userId: (await aMember(project)).id,
    action: "tag",
    thingType: "project",
    thingId: project.id,
  };
  return { project, input, projectAdmin: await aMember(project, "manage") };
}

test("only those who manage a thing give, change and revoke its grants", async () => {
  const { project, input } = await setUp();
  let id: number;
  const calls = [
    [async (user) => ({ id } = await createGrant(user, input)), ADMINS_ONLY],
    [(user) => changeGrantExpiry(user, id, { expiresAt: "2999-01-01" }), missing("grant")],
    [(user) => revokeGrant(user, id), missing("grant")],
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

test("a grant needs a thing, and exactly one holder whom the giver can see", async () => {
  const { project, input, projectAdmin } = await setUp();
  const give = (changes: object) => () => createGrant(projectAdmin, { ...input, ...changes });
  await expectInvalid(give({ groupId: 1 }), { userId: "or group must be given, but not both" });
  await expectInvalid(give({ userId: null }), { userId: "or group must be given, but not both" });
  await expectInvalid(give({ thingId: undefined }), { thingId: "can't be blank" });
  await expectInvalid(give({ thingType: "ticket", thingId: (await aTicket(project)).id }), {
    action: "on a ticket can only be view",
  });
  await expectRefusal(give({ thingId: null }), ADMINS_ONLY);
  await expectRefusal(give({ userId: (await aUser()).id }), missing("user"));
  expect(await give({})()).toEqual(await give({})());
});

test("nobody gives or extends a grant past their own, but may shorten one", async () => {
  const { input, projectAdmin } = await setUp();
  const { id } = await createGrant(system, input);
  await db()
    .update(grants)
    .set({ expiresAt: new Date("2900-01-01") })
    .where(eq(grants.userId, projectAdmin.id));
  const tooLate = { expiresAt: "must be 2900-01-01 or earlier, when your own access ends" };
  await expectInvalid(
    () => createGrant(projectAdmin, { ...input, action: "edit tickets" }),
    tooLate,
  );
  await changeGrantExpiry(projectAdmin, id, { expiresAt: "2950-01-01" });
  await expectInvalid(() => changeGrantExpiry(projectAdmin, id, { expiresAt: null }), tooLate);
});

test("the list has the grants on the projects that the actor manages, and on their tickets", async () => {
  const { project, input, projectAdmin } = await setUp();
  const { userId } = input;
  await createGrant(system, { ...input, thingId: null });
  await createGrant(system, { ...input, thingId: (await aProject()).id });
  for (const where of [project, await aProject()]) {
    await createGrant(system, {
      userId,
      action: "view",
      thingType: "ticket",
      thingId: (await aTicket(where)).id,
    });
  }
  const seen = async (actor) =>
    (await sliceGrants(actor, { userId }, { offset: 0, limit: 50 })).rows.map(
      ({ thingType }) => thingType,
    );
  expect(await seen(projectAdmin)).toEqual(["project", "ticket"]);
  expect(await seen(await aMember(project))).toEqual([]);
  expect(await seen(system)).toHaveLength(5);
});
