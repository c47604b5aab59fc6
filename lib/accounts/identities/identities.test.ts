import { expect, it, vi } from "vitest";
import { findSignedInUser } from "@/lib/accounts/sign-ins/queries";
import { archiveUser } from "@/lib/accounts/users/archive";
import { getOwnAccount } from "@/lib/accounts/users/own-account";
import { ARCHIVED, INVITE_ONLY } from "@/lib/accounts/users/refusals";
import { system, visitor } from "@/lib/core/permissions";
import { pendingInvitations } from "@/lib/tracker/invitations/pending";
import { sendInvitation } from "@/lib/tracker/invitations/send";
import { aProfile, anAccount, anAddress } from "@/test/accounts";
import { expectDenial, expectRefusal, missing } from "@/test/expectations";
import { DEVICE, aUser, anAdmin } from "@/test/factories";
import { linkIdentity } from "./link";
import { explainRefusal } from "./refusals";
import { signInWithProvider } from "./sign-in";
import { unlinkIdentity } from "./unlink";

const signIn = async (profile) =>
  findSignedInUser(await signInWithProvider(visitor, profile, DEVICE));

it("makes one account with no address for a provider that gives none", async () => {
  const profile = aProfile();
  const [first, second] = await Promise.all([signIn(profile), signIn(profile)]);
  expect(first.id).toBe(second.id);
  expect(await getOwnAccount(first)).toMatchObject({
    name: "Octo Cat",
    email: null,
    verified: false,
  });
  expect((await signIn({ ...profile, issuer: "https://other.test" })).id).not.toBe(first.id);
});

it.each([
  [{ name: "a\u0000b\nc" }, "ab c"],
  [{ name: "grace@example.com" }, "grace"],
  [{ name: null, email: "hopper@example.com" }, "hopper"],
  [{ name: " " }, "New user"],
])("names the account for %j", async (values, name) => {
  expect(await signIn(aProfile(values))).toMatchObject({ name });
});

it("links by address only when both sides have verified it", async () => {
  const [verified, vouched] = [await aUser(), await aUser({ verified: false, vouched: true })];
  expect((await signIn(aProfile({ email: verified.email.toUpperCase() }))).id).toBe(verified.id);
  await expectRefusal(
    () => signIn(aProfile({ email: vouched.email })),
    explainRefusal("unverified"),
  );
});

it("refuses an archived user, linked or not", async () => {
  const { id, email } = await aUser();
  const linked = aProfile({ email });
  await signIn(linked);
  await archiveUser(system, id);
  for (const profile of [linked, aProfile({ email })])
    await expectRefusal(() => signIn(profile), ARCHIVED);
});

it("under SIGN_UP=invite admits only those with an account or an invitation", async () => {
  vi.stubEnv("SIGN_UP", "invite");
  const [email, admin, member] = [anAddress(), await anAdmin(), await aUser()];
  await expectRefusal(() => signIn(aProfile()), INVITE_ONLY);
  await expectDenial(
    () => signIn(aProfile({ email })),
    INVITE_ONLY,
    () => sendInvitation(admin, null, { email }),
  );
  expect(await pendingInvitations(admin, null)).toEqual([]);
  expect((await signIn(aProfile({ email: member.email }))).id).toBe(member.id);
});

it("is linked and unlinked by one account only", async () => {
  const [ada, profile] = [await anAccount(), aProfile()];
  let actor = await aUser();
  await linkIdentity(ada, profile);
  expect((await signIn(profile)).id).toBe(ada.id);
  await expectRefusal(() => linkIdentity(actor, profile), explainRefusal("taken"));

  const [{ id }] = (await getOwnAccount(ada)).identities;
  await expectDenial(
    () => unlinkIdentity(actor, id),
    missing("linked account"),
    () => (actor = ada),
  );
});

it("is not unlinked while it is the only way in", async () => {
  vi.stubEnv("AUTH_TWITTER_ID", "id");
  vi.stubEnv("AUTH_TWITTER_SECRET", "secret");
  const user = await signIn(aProfile());
  const [{ id }] = (await getOwnAccount(user)).identities;
  await expectDenial(
    () => unlinkIdentity(user, id),
    "This is your only way to sign in. Set an address and a password first.",
    () => linkIdentity(user, aProfile({ provider: "twitter", issuer: "https://x.com" })),
  );
});
