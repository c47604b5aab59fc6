import { eq } from "drizzle-orm";
import { beforeEach, describe, expect, it } from "vitest";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { INVALID_LINK } from "@/lib/accounts/auth/links";
import { findSignedInUser } from "@/lib/accounts/sign-ins/queries";
import { signInWithPassword } from "@/lib/accounts/sign-ins/with-password";
import { system, visitor } from "@/lib/core/permissions";
import {
  ADMINS_ONLY,
  entriesOf,
  expectDenial,
  expectInvalid,
  expectJournalized,
  expectRefusal,
} from "@/test/expectations";
import { DEVICE, aMember, aProject, aUser, anAdmin } from "@/test/factories";
import { resetDatabase } from "@/test/setup/database";
import { snapshot } from "@/test/snapshot";
import { createUser } from "./create";
import { ensureAdmin, hasAdmin, isSetupOpen, issueSetupToken, setUpAdmin } from "./first-admin";
import { userJournal } from "./journal";
import { getUser, listUsers, peopleIn } from "./queries";
import { resetPassword } from "./reset-password";
import { updateUser } from "./update";

beforeEach(resetDatabase);

const ADA = { name: "Ada", email: "ada@example.com", password: "correct horse" };
const signIn = (password) => signInWithPassword(visitor, { email: ADA.email, password }, DEVICE);

it.each([
  ["create", (actor) => createUser(actor, ADA)],
  ["update", (actor) => updateUser(actor, actor.id, { admin: true })],
  [
    "reset a password",
    (actor) => resetPassword(actor, { email: actor.email, password: "a new password" }),
  ],
])("lets only admins %s", async (_, verb) => {
  const user = await aUser();
  await expectDenial(
    () => verb(user),
    ADMINS_ONLY,
    () => (user.admin = true),
  );
});

it("shows accounts to admins only, and never a hash", async () => {
  const [{ id }, user] = [await createUser(system, ADA), await aUser()];
  await expectRefusal(() => listUsers(user, 1), ADMINS_ONLY);
  await expectRefusal(() => getUser(user, id), ADMINS_ONLY);
  expect(JSON.stringify([await listUsers(system, 1), await getUser(system, id)])).not.toContain(
    "argon2",
  );
});

it.each([
  [{ password: "1234567" }, { password: "is too short (minimum is 8 characters)" }],
  [{ password: "x".repeat(129) }, { password: "is too long (maximum is 128 characters)" }],
  [{ email: "ada" }, { email: "is not a valid address" }],
  [{ email: "a\u0000b@example.com" }, { email: "is not a valid address" }],
  [{ name: "" }, { name: "can't be blank" }],
])("refuses bad input, case %#", async (values, errors) => {
  await expectInvalid(() => createUser(system, { ...ADA, ...values }), errors);
});

it("has one account per address, however it is spelt", async () => {
  await createUser(system, ADA);
  const taken = { email: "has already been taken" };
  await expectInvalid(() => createUser(system, { ...ADA, email: " Ada@Example.COM " }), taken);
  const other = await aUser();
  await expectInvalid(() => updateUser(system, other.id, { email: "ADA@example.com" }), taken);
});

describe("passwords", () => {
  it("are stored as argon2id, and journalized only as changed", async () => {
    const { id } = await createUser(system, ADA);
    await expectJournalized(
      () => updateUser(system, id, { password: "battery staple" }),
      userJournal,
      { passwordHash: [null, null] },
    );

    const tables = await snapshot(db());
    expect(tables.users).toContain("$argon2id$");
    expect(tables.journal_lines).not.toContain("$argon2id$");
    expect(JSON.stringify(tables)).not.toMatch(/correct horse|battery staple/);
  });

  it("stay when the field is left blank", async () => {
    const { id } = await createUser(system, ADA);
    await updateUser(system, id, { name: "Ada L.", password: "" });
    expect(await findSignedInUser(await signIn(ADA.password))).toMatchObject({ name: "Ada L." });
  });

  it("sign the person out when changed", async () => {
    await createUser(system, ADA);
    const key = await signIn(ADA.password);
    await resetPassword(system, { email: ADA.email, password: "battery staple" });
    expect(await findSignedInUser(key)).toBeUndefined();
    expect(await findSignedInUser(await signIn("battery staple"))).toBeDefined();
  });
});

it("keeps the last admin, even when two step down at once", async () => {
  const admins = [await anAdmin(), await anAdmin()];
  const results = await Promise.allSettled(
    admins.map((admin) => updateUser(admin, admin.id, { admin: false })),
  );
  expect(results.map((result) => result.reason?.message).sort()).toEqual([
    "This is the last admin. Make someone else an admin first.",
    undefined,
  ]);
  expect(await db().$count(users, eq(users.admin, true))).toBe(1);
});

it("offers as assignees those who can see the project, and only to someone who can", async () => {
  const project = await aProject();
  const [admin, member, outsider] = [
    await anAdmin({ name: "Ada" }),
    await aMember(project),
    await aUser(),
  ];
  expect(await peopleIn(member, project.id)).toEqual(
    [admin, member].map(({ id, name }) => ({ id, name })),
  );
  expect(await peopleIn(outsider, project.id)).toEqual([]);
});

describe("the first admin", () => {
  it("needs the printed link, which outlives a typo and works once", async () => {
    let token = "guess";
    await expectDenial(
      () => setUpAdmin(visitor, token, ADA, DEVICE),
      INVALID_LINK,
      async () => {
        token = await issueSetupToken();
        await expectInvalid(() => setUpAdmin(visitor, token, { ...ADA, name: "" }, DEVICE), {
          name: "can't be blank",
        });
      },
    );
    expect(await hasAdmin()).toBe(true);
    await expectRefusal(
      () => setUpAdmin(visitor, token, { ...ADA, email: "eve@example.com" }, DEVICE),
      INVALID_LINK,
    );
  });

  it("makes earlier links useless", async () => {
    const token = await issueSetupToken();
    expect(await isSetupOpen(token)).toBe(true);
    await ensureAdmin(ADA);
    expect(await isSetupOpen(token)).toBe(false);
    await expectRefusal(
      () => setUpAdmin(visitor, token, { ...ADA, email: "eve@example.com" }, DEVICE),
      INVALID_LINK,
    );
    expect(await entriesOf(() => ensureAdmin({ ...ADA, email: "eve@example.com" }))).toEqual([]);
  });
});
