import { eq, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { apiRequestCounts } from "@/db/schema";
import { hashToken } from "@/lib/accounts/auth/tokens";
import { signOutEverywhere } from "@/lib/accounts/sign-ins/end";
import { archiveUser, restoreUser } from "@/lib/accounts/users/archive";
import { changePassword } from "@/lib/accounts/users/change-password";
import { lockUser } from "@/lib/accounts/users/records";
import { resetPassword } from "@/lib/accounts/users/reset-password";
import { verifyAddress } from "@/lib/accounts/users/verify-address";
import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { PASSWORD, anAccount } from "@/test/accounts";
import { aToken } from "@/test/api";
import {
  ADMINS_ONLY,
  entryOf,
  expectDenial,
  expectInvalid,
  expectRefusal,
  missing,
} from "@/test/expectations";
import { aUser } from "@/test/factories";
import { everythingStored } from "@/test/snapshot";
import { authenticateToken } from "./authenticate";
import { MAX_TOKENS, createToken, createTokenFor } from "./create";
import { listOwnTokens } from "./queries";
import { revokeToken } from "./revoke";

test("a token is stored hashed, and its history says only that there is a secret", async () => {
  const user = await aUser();
  let token: string;
  const entry = await entryOf(
    async () => ({ token } = await createToken(user, { name: "CI" })),
    "token",
  );
  expect(await everythingStored()).not.toContain(token);
  expect(JSON.stringify(entry)).not.toContain(hashToken(token));
  expect(entry.lines).toContainEqual(
    expect.objectContaining({ kind: "secret", property: "tokenHash" }),
  );

  expect(await listOwnTokens(user)).toMatchObject([{ name: "CI", usedAt: null }]);
  expect((await authenticateToken(token)).actor).toEqual({ id: user.id, admin: false, via: "api" });
  expect(await listOwnTokens(user)).toMatchObject([{ usedAt: expect.any(Date) }]);
});

test("a missing, empty, unknown or expired token matches nobody, nor does an archived user's", async () => {
  const user = await aUser();
  await aToken(user, { tokenHash: hashToken("") });
  const expired = await aToken(user, { expiresAt: new Date(0) });
  for (const token of [undefined, "", "unknown", expired])
    expect(await authenticateToken(token)).toBeUndefined();

  const token = await aToken(user);
  await archiveUser(system, user.id);
  expect(await authenticateToken(token)).toBeUndefined();
  await expectRefusal(
    () => createTokenFor(system, { email: user.email, name: "CI" }),
    "An archived user cannot have a new token.",
  );
  await restoreUser(system, user.id);
  expect(await authenticateToken(token)).toBeDefined();
});

test("only its owner revokes a token, and only an admin makes one for someone else", async () => {
  const [owner, other] = [await aUser(), await aUser()];
  const { id, token } = await createToken(owner, { name: "CI" });
  await authenticateToken(token);
  let actor = other;
  await expectDenial(
    () => revokeToken(actor, id),
    missing("token"),
    () => (actor = owner),
  );
  expect(await authenticateToken(token)).toBeUndefined();
  await expectDenial(
    () => createTokenFor(other, { email: owner.email, name: "CI" }),
    ADMINS_ONLY,
    () => (other.admin = true),
  );
});

test("a token needs a name and an expiry in the future, and their number is limited", async () => {
  const user = await aUser();
  await expectInvalid(() => createToken(user, { expiresAt: "2001-01-01" }), {
    name: "can't be blank",
    expiresAt: "must be in the future",
  });
  await Promise.all(Array.from({ length: MAX_TOKENS }, () => aToken(user)));
  await expectRefusal(
    () => createToken(user, { name: "CI" }),
    "An account can have 100 tokens. Revoke one first.",
  );
});

test("tokens made before the address's owner verified it are dropped", async () => {
  const user = await aUser({ verified: false });
  const { token } = await createToken(user, { name: "Squatter's" });
  await mutation(async (tx) =>
    verifyAddress(tx, await lockUser(tx, user.id), { passwordHash: null }),
  )(system);
  expect(await authenticateToken(token)).toBeUndefined();
});

test("a browser that has been signed out meanwhile makes no token", async () => {
  const ada = await anAccount();
  await signOutEverywhere(ada);
  await expectRefusal(() => createToken(ada, { name: "Late" }), "You need to sign in to do that.");
});

test("a new password leaves tokens working", async () => {
  const ada = await anAccount();
  const { token } = await createToken(ada, { name: "CI" });
  await changePassword(ada, { currentPassword: PASSWORD, password: "a new password" });
  await resetPassword(system, { email: ada.email, password: "a newer password" });
  expect(await authenticateToken(token)).toBeDefined();
});

test("requests are counted exactly, per user over all tokens, and the next hour starts afresh", async () => {
  const user = await aUser();
  const tokens = [await aToken(user), await aToken(user)];
  const admitted = await Promise.all(
    Array.from({ length: 60 }, (_, index) => authenticateToken(tokens[index % 2])),
  );
  expect(admitted.map(({ count }) => count).sort((a, b) => a - b)).toEqual(
    admitted.map((_, index) => index + 1),
  );
  expect((await authenticateToken(await aToken(await aUser()))).count).toBe(1);

  await db()
    .update(apiRequestCounts)
    .set({ resetsAt: new Date(0) })
    .where(eq(apiRequestCounts.userId, user.id));
  expect(await authenticateToken(tokens[0])).toMatchObject({ count: 1, secondsLeft: 3600 });
});

test("counting leaves no connection of the pool with durability off", async () => {
  const token = await aToken(await aUser());
  const settings = async () => {
    const all = await Promise.all(
      Array.from({ length: 20 }, () => db().execute(sql`show synchronous_commit`)),
    );
    return new Set(all.map(([row]) => row.synchronous_commit));
  };
  await Promise.all(Array.from({ length: 20 }, () => authenticateToken(token)));
  expect(await settings()).toEqual(new Set(["on"]));
});
