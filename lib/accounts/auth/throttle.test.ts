import { beforeAll, beforeEach, expect, it } from "vitest";
import { db } from "@/db/client";
import { throttles } from "@/db/schema";
import { signInWithPassword } from "@/lib/accounts/sign-ins/with-password";
import { changePassword } from "@/lib/accounts/users/change-password";
import { createUser } from "@/lib/accounts/users/create";
import { requestLink } from "@/lib/accounts/users/request-link";
import { signUp } from "@/lib/accounts/users/sign-up";
import { system, visitor } from "@/lib/core/permissions";
import { RateLimited } from "@/lib/platform/errors";
import { expectRefusal } from "@/test/expectations";
import { DEVICE } from "@/test/factories";
import { signInLimits } from "./limits";
import { countAttempt } from "./throttle";

const ADA = { name: "Ada", email: "ada@example.com", password: "correct horse" };
const TOO_MANY = "Too many attempts. Try again in 15 minutes.";

const from = (address: string) => ({ ...DEVICE, address });
const signIn = (address: string, values = {}) =>
  signInWithPassword(visitor, { ...ADA, ...values }, from(address));

/** Makes the calls all at once, and counts those that the throttle let through. */
async function admitted(times: number, call: (n: number) => Promise<unknown>) {
  const results = await Promise.allSettled(Array.from({ length: times }, (_, n) => call(n)));
  return results.filter((result) => !(result.reason instanceof RateLimited)).length;
}

let ada;
beforeAll(async () => void (ada = { ...visitor, ...(await createUser(system, ADA)) }));
beforeEach(() => db().delete(throttles));

it.each([ADA.email, "nobody@example.com"])(
  "admits exactly ten guesses at %s, sent side by side",
  async (email) => {
    expect(await admitted(25, () => signIn("192.0.2.1", { email, password: "guess" }))).toBe(10);
    await expectRefusal(() => signIn("192.0.2.1", { email }), TOO_MANY);
  },
);

it("starts afresh after the window, and does not count successes", async () => {
  await admitted(11, () => signIn("192.0.2.1", { password: "guess" }));
  await db()
    .update(throttles)
    .set({ expiresAt: new Date(0) });
  for (let n = 0; n < 11; n++) expect(await signIn("192.0.2.1")).toBeTruthy();
});

it("does not let one network lock a person out, however hard it tries", async () => {
  const guess = (n: number) =>
    countAttempt(db(), signInLimits(ADA.email, from(`2001:db8::${n}`), false));
  expect(await admitted(150, guess)).toBe(10);
  expect(await signIn("2001:db8:0:1::1")).toBeTruthy();
});

it("stops guesses from many networks, but not the person's own", async () => {
  await signIn("198.51.100.1");
  const guess = (n: number) =>
    countAttempt(db(), signInLimits(ADA.email, from(`192.0.2.${n}`), false));
  expect(await admitted(120, guess)).toBe(100);
  await expectRefusal(() => signIn("198.51.100.2"), TOO_MANY);
  expect(await signIn("198.51.100.1")).toBeTruthy();
});

it.each([ADA.email, "new@example.com"])(
  "limits the mail that a visitor can send to %s",
  async (email) => {
    expect(await admitted(7, () => requestLink(visitor, "reset", { email }, DEVICE))).toBe(5);
    expect(await admitted(7, () => signUp(visitor, { ...ADA, email }, DEVICE))).toBe(5);
  },
);

it("limits guesses at the current password", async () => {
  const guess = () => changePassword(ada, { currentPassword: "guess", password: "a new password" });
  expect(await admitted(12, guess)).toBe(10);
});

it("does not let requests that mail nothing keep a newcomer from signing up", async () => {
  const email = "newcomer@example.com";
  const ask = (n: number) => requestLink(visitor, "confirmation", { email }, from(`192.0.2.${n}`));
  expect(await admitted(22, ask)).toBe(20);
  expect(await signUp(visitor, { ...ADA, email }, from("198.51.100.1"))).toBeTruthy();
});
