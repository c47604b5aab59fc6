import { beforeAll, expect, it } from "vitest";
import { db } from "@/db/client";
import { signIns } from "@/db/schema";
import { createUser } from "@/lib/accounts/users/create";
import { system, visitor } from "@/lib/core/permissions";
import { expectDenial, expectJournalized, expectRefusal, missing } from "@/test/expectations";
import { DEVICE, aUser } from "@/test/factories";
import { everythingStored } from "@/test/snapshot";
import { endSignIn } from "./end";
import { signInJournal } from "./journal";
import { findSignedInUser } from "./queries";
import { signInWithPassword } from "./with-password";

const ADA = { name: "Ada", email: "ada@example.com", password: "café au lait" };
const signIn = (values = {}) => signInWithPassword(visitor, { ...ADA, ...values }, DEVICE);

beforeAll(() => createUser(system, ADA).then(() => {}));

it("takes the address in any case, and the password in any composition", async () => {
  const key = await signIn({ email: " Ada@Example.COM ", password: ADA.password.normalize("NFD") });
  expect(await findSignedInUser(key)).toMatchObject({ name: "Ada", admin: false });
  expect(await everythingStored()).not.toContain(key);
});

it("gives one answer for a wrong password, an unknown address and an account with no password", async () => {
  const { email } = await aUser();
  for (const values of [
    { password: "wrong\u0000\ud800" },
    { email: "eve@example.com" },
    { email },
  ]) {
    await expectRefusal(() => signIn(values), "Invalid email or password.");
  }
});

it("is recorded", async () => {
  const entry = await expectJournalized(signIn, signInJournal, {
    method: [null, "password"],
    address: [null, DEVICE.address],
    user: [null, "Ada"],
  });
  expect(entry.actor.name).toBe("Ada");
});

it("is ended by its owner only", async () => {
  const key = await signIn();
  const ada = await findSignedInUser(key);
  let actor = await aUser();
  await expectDenial(
    () => endSignIn(actor, ada.signInId),
    missing("sign-in"),
    () => (actor = ada),
  );
  expect(await findSignedInUser(key)).toBeUndefined();
});

it("expires", async () => {
  const key = await signIn();
  await db()
    .update(signIns)
    .set({ expiresAt: new Date(Date.now() - 1000) });
  expect(await findSignedInUser(key)).toBeUndefined();
});
