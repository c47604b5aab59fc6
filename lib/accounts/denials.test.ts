import { it } from "vitest";
import { db } from "@/db/client";
import { system, visitor } from "@/lib/core/permissions";
import { PASSWORD, aProfile, anAccount, anAddress } from "@/test/accounts";
import { expectDenial, expectUnjournalizedDenial } from "@/test/expectations";
import { DEVICE, aUser } from "@/test/factories";
import { createToken } from "./api-tokens/create";
import { INVALID_LINK, issueLink } from "./auth/links";
import { hashPassword } from "./auth/passwords";
import { linkIdentity } from "./identities/link";
import { signInWithProvider } from "./identities/sign-in";
import { signInWithPassword } from "./sign-ins/with-password";
import { archiveUser, restoreUser } from "./users/archive";
import { requestNewAddress } from "./users/change-address";
import { confirmAccount } from "./users/confirm";
import { recoverAccount } from "./users/recover";
import { ARCHIVED } from "./users/refusals";

const SIGN_IN_FIRST = "You need to sign in to do that.";

it.each([
  ["create an API token", (actor) => createToken(actor, { name: "CI" })],
  ["link a provider's account", (actor) => linkIdentity(actor, aProfile())],
])("needs a sign-in to %s", async (_, verb) => {
  let actor = visitor;
  await expectDenial(
    () => verb(actor),
    SIGN_IN_FIRST,
    async () => (actor = await aUser()),
  );
});

it("needs a sign-in to ask for a new address", async () => {
  let actor = visitor;
  const input = { email: anAddress(), currentPassword: PASSWORD };
  await expectUnjournalizedDenial(
    () => requestNewAddress(actor, input),
    SIGN_IN_FIRST,
    async () => (actor = await anAccount()),
  );
});

it.each([
  ["a password", ({ email }) => signInWithPassword(visitor, { email, password: PASSWORD }, DEVICE)],
  ["a provider", ({ email }) => signInWithProvider(visitor, aProfile({ email }), DEVICE)],
])("does not let an archived user sign in with %s", async (_, signIn) => {
  const user = await aUser({ passwordHash: await hashPassword(PASSWORD) });
  await archiveUser(system, user.id);
  await expectDenial(
    () => signIn(user),
    ARCHIVED,
    () => restoreUser(system, user.id),
  );
});

it.each([
  ["confirmation", (token) => confirmAccount(visitor, { token }, { name: "Ada" }, DEVICE)],
  ["reset", (token) => recoverAccount(visitor, token, { password: PASSWORD }, DEVICE)],
] as const)("accepts only a link that was issued for a %s", async (purpose, useLink) => {
  const { id: userId, email } = await aUser({ confirmed: false, verified: false });
  let token = await issueLink(db(), "new address", { userId, email });
  await expectDenial(
    () => useLink(token),
    INVALID_LINK,
    async () => (token = await issueLink(db(), purpose, { userId, email })),
  );
});
