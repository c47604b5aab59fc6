import { eq } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { apiTokens, users } from "@/db/schema";
import { INVALID_LINK } from "@/lib/accounts/auth/links";
import { signOutEverywhere } from "@/lib/accounts/sign-ins/end";
import {
  endedByArchiving,
  findSignedInUser,
  listOwnSignIns,
} from "@/lib/accounts/sign-ins/queries";
import { system, visitor } from "@/lib/core/permissions";
import { PASSWORD, anAccount, anAddress, signedIn, storedUser } from "@/test/accounts";
import { aToken } from "@/test/api";
import {
  ADMINS_ONLY,
  entriesOf,
  expectDenial,
  expectInvalid,
  expectJournalized,
  expectRefusal,
} from "@/test/expectations";
import { DEVICE, aUser, anAdmin } from "@/test/factories";
import { mailTo, tokenMailedTo } from "@/test/jobs";
import { archiveUser, restoreUser } from "./archive";
import { confirmNewAddress, requestNewAddress } from "./change-address";
import { changePassword } from "./change-password";
import { closeAccount } from "./close";
import { userJournal } from "./journal";
import { getUser } from "./queries";
import { recoverAccount } from "./recover";
import { ARCHIVED, WRONG_PASSWORD } from "./refusals";
import { requestLink } from "./request-link";
import { updateUser } from "./update";
import { updateProfile } from "./update-profile";

const LAST_ADMIN = "This is the last admin. Make someone else an admin first.";
const KNOWN = { currentPassword: PASSWORD };

async function resetLinkOf({ email }) {
  await requestLink(visitor, "reset", { email }, DEVICE);
  const token = await tokenMailedTo(email);
  return () => recoverAccount(visitor, token, { password: "a new password" }, DEVICE);
}

it.each([
  ["edit a profile", (actor) => updateProfile(actor, { name: "Grace" })],
  ["change a password", (actor) => changePassword(actor, { ...KNOWN, password: "a new password" })],
  ["sign out everywhere", (actor) => signOutEverywhere(actor)],
  ["close an account", (actor) => closeAccount(actor, KNOWN)],
])("needs a sign-in to %s", async (_, verb) => {
  let actor = visitor;
  await expectDenial(
    () => verb(actor),
    "You need to sign in to do that.",
    async () => (actor = await anAccount()),
  );
});

it("asks for the current password before it changes a credential", async () => {
  const ada = await anAccount();
  const input = { email: anAddress(), password: "a new password" };
  for (const verb of [changePassword, requestNewAddress, closeAccount]) {
    await expectInvalid(() => verb(ada, input), { currentPassword: "can't be blank" });
    await expectInvalid(() => verb(ada, { ...input, currentPassword: "guess" }), {
      currentPassword: "is wrong",
    });
  }
});

it("does not count a refusal of the right password as a guess", async () => {
  const ada = await anAccount();
  for (let count = 0; count < 11; count++) {
    await expect(changePassword(ada, { ...KNOWN, password: "short" })).rejects.toMatchObject({
      fields: { password: ["is too short (minimum is 8 characters)"] },
    });
  }
});

it("changes a name and a time zone, and nothing else", async () => {
  const ada = await aUser({ name: "Ada" });
  await expectInvalid(() => updateProfile(ada, { timeZone: "Mars/Olympus" }), {
    timeZone: "is not a known time zone",
  });
  await expectJournalized(
    () =>
      updateProfile(ada, {
        name: "Grace",
        timeZone: "Asia/Tokyo",
        admin: true,
        email: anAddress(),
      }),
    userJournal,
    { name: ["Ada", "Grace"], timeZone: [null, "Asia/Tokyo"] },
  );
});

it("ends the other sign-ins and the reset links with a password change", async () => {
  const here = await anAccount();
  const there = await signedIn(here);
  const reset = await resetLinkOf(here);
  expect((await listOwnSignIns(here)).map(({ current }) => current)).toEqual([true, false]);

  await changePassword(here, { ...KNOWN, password: "a new password" });
  expect(await findSignedInUser(here.key)).toBeDefined();
  expect(await findSignedInUser(there.key)).toBeUndefined();
  await expectRefusal(reset, INVALID_LINK);
});

describe("a new address", () => {
  it("counts once its link is opened by the account that asked", async () => {
    const [ada, email] = [await anAccount(), anAddress()];
    await requestNewAddress(ada, { ...KNOWN, email });
    const [token, reset] = [await tokenMailedTo(email), await resetLinkOf(ada)];
    expect(await storedUser(email)).toBeUndefined();

    let actor = await aUser();
    await expectDenial(
      () => confirmNewAddress(actor, token, DEVICE),
      "You cannot confirm the address of another account.",
      () => (actor = ada),
    );
    expect((await signedIn({ email })).id).toBe(ada.id);
    await expectRefusal(reset, INVALID_LINK);
  });

  it("drops the credentials of an account that was never verified", async () => {
    const [maker, email] = [await anAccount(), anAddress()];
    await db().update(users).set({ verified: false }).where(eq(users.id, maker.id));
    const owner = await signedIn(maker);
    await requestNewAddress(owner, { ...KNOWN, email });
    const key = await confirmNewAddress(owner, await tokenMailedTo(email), DEVICE);
    expect(await findSignedInUser(key)).toMatchObject({ id: owner.id });
    expect(await findSignedInUser(maker.key)).toBeUndefined();
    await expectRefusal(() => signedIn({ email }), WRONG_PASSWORD);
  });

  it("gets no link when it is taken, and the answer does not reveal that", async () => {
    const { email } = await aUser();
    await requestNewAddress(await anAccount(), { ...KNOWN, email });
    expect(await mailTo(email)).toMatchObject([
      { subject: "[Ticketee] You already have an account" },
    ]);
  });

  it.each([
    [true, "keeps"],
    [false, "ends"],
  ])("given by an admin in place of one with verified %s %s the credentials", async (verified) => {
    const ada = await anAccount();
    await aToken(ada);
    await db().update(users).set({ verified }).where(eq(users.id, ada.id));
    const email = anAddress();
    await updateUser(system, ada.id, { email });

    expect({
      token: (await db().$count(apiTokens, eq(apiTokens.userId, ada.id))) > 0,
      signIn: Boolean(await findSignedInUser(ada.key)),
      password: Boolean((await storedUser(email)).passwordHash),
    }).toEqual({ token: verified, signIn: verified, password: verified });
  });

  it("can be given by an admin to someone with none, but not taken away", async () => {
    const { id } = await aUser({ email: null, verified: false });
    await updateUser(system, id, { name: "Grace", email: "" });
    await updateUser(system, id, { email: anAddress() });
    expect(await getUser(system, id)).toMatchObject({ name: "Grace", verified: true });
    await expectInvalid(() => updateUser(system, id, { email: "" }), { email: "can't be blank" });
  });
});

it("keeps only the name of a closed account, and frees its address", async () => {
  const ada = await anAccount();
  await closeAccount(ada, KNOWN);
  expect(await getUser(system, ada.id)).toMatchObject({
    name: "Ada",
    email: null,
    archivedAt: expect.any(Date),
  });
  await expectRefusal(() => signedIn(ada), WRONG_PASSWORD);
  expect((await anAccount({ email: ada.email })).id).not.toBe(ada.id);
});

describe("archiving", () => {
  it("is for admins only, as is restoring", async () => {
    const { id } = await aUser();
    for (const verb of [archiveUser, restoreUser]) {
      const actor = await aUser();
      await expectDenial(
        () => verb(actor, id),
        ADMINS_ONLY,
        () => (actor.admin = true),
      );
      expect(await entriesOf(() => verb(actor, id))).toEqual([]);
    }
  });

  it("signs out at once, and restoring brings no sign-in or link back", async () => {
    const ada = await anAccount();
    const reset = await resetLinkOf(ada);
    await archiveUser(system, ada.id);
    expect(await findSignedInUser(ada.key)).toBeUndefined();
    expect(await endedByArchiving(ada.key)).toBe(true);
    await expectRefusal(() => signedIn(ada), ARCHIVED);
    await expectRefusal(() => signedIn({ ...ada, password: "guess" }), WRONG_PASSWORD);

    await restoreUser(system, ada.id);
    expect(await findSignedInUser(ada.key)).toBeUndefined();
    await expectRefusal(reset, INVALID_LINK);
    expect((await signedIn(ada)).id).toBe(ada.id);
  });

  it("is refused for oneself and the last admin, even when two archive each other at once", async () => {
    await db().update(users).set({ admin: false });
    const admins = [await anAdmin(), await anAdmin()];
    await expectRefusal(() => archiveUser(admins[0], admins[0].id), "You cannot archive yourself!");
    const results = await Promise.allSettled(
      admins.map((admin, n) => archiveUser(admin, admins[1 - n].id)),
    );
    expect(results.map((result) => result.reason?.message).sort()).toEqual([LAST_ADMIN, undefined]);
    const survivor = admins[results.findIndex(({ status }) => status === "fulfilled")];
    await expectRefusal(() => closeAccount(survivor, {}), LAST_ADMIN);
  });
});
