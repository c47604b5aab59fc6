import { db } from "@/db/client";
import { issueLink } from "@/lib/accounts/auth/links";
import { linkIdentity } from "@/lib/accounts/identities/link";
import { getOwnAccount } from "@/lib/accounts/users/own-account";
import { aProfile, anAccount, anAddress } from "@/test/accounts";
import { aUser } from "@/test/factories";
import type { Table } from "../rules";
import { type World, unique } from "../world";

const account = () => ({ name: "Eve", email: `${unique()}@example.com`, password: "password" });

async function linkedIdentity({ admin }: World) {
  // Link two identities, because an account's only way to sign in cannot be unlinked.
  await linkIdentity(admin, aProfile({ issuer: "https://github.invalid" }));
  await linkIdentity(admin, aProfile({ issuer: "https://github.invalid" }));
  return [(await getOwnAccount(admin)).identities[0].id];
}

export const table: Table = {
  pages: {
    "/setup": ["anyone", () => "/setup?token=guess"],
    "/users/sign_in": ["anyone", () => "/users/sign_in"],
    "/users/sign_up": ["anyone", () => "/users/sign_up"],
    "/users/check_mail": ["anyone", () => "/users/check_mail"],
    "/users/confirmation": ["anyone", () => "/users/confirmation?token=guess"],
    "/users/confirmation/new": ["anyone", () => "/users/confirmation/new"],
    "/users/password/new": ["anyone", () => "/users/password/new"],
    "/users/password/edit": ["anyone", () => "/users/password/edit?token=guess"],
    "/account": ["signed in", () => "/account"],
    "/account/address": ["signed in", () => "/account/address?token=guess"],
    "/admin/users": ["admins", () => "/admin/users"],
    "/admin/users/new": ["admins", () => "/admin/users/new"],
    "/admin/users/[userId]": ["admins", ({ member }) => `/admin/users/${member.id}`],
  },
  actions: {
    setUpAction: ["anyone", () => ["guess", account()]],
    signInAction: ["anyone", () => ["/", account()]],
    signOutAction: ["anyone", () => []],
    signUpAction: ["anyone", () => [account()]],
    providerSignInAction: ["anyone", () => ["github", "/"]],
    requestConfirmationAction: ["anyone", () => [account()]],
    confirmAction: ["anyone", () => ["guess", {}]],
    requestResetAction: ["anyone", () => [account()]],
    resetAction: ["anyone", () => ["guess", account()]],
    updateProfileAction: ["signed in", () => [{ name: "Eve" }]],
    requestNewAddressAction: ["signed in", () => [account()]],
    // Here the admin gets in as the link's owner.
    confirmNewAddressAction: [
      "admins",
      async ({ admin }) => [
        await issueLink(db(), "new address", { userId: admin.id, email: anAddress() }),
      ],
    ],
    verifyAddressAction: ["signed in", () => []],
    changePasswordAction: ["signed in", () => [account()]],
    linkProviderAction: ["signed in", () => ["github"]],
    unlinkProviderAction: ["owner", linkedIdentity],
    endSignInAction: ["owner", async () => [(await anAccount()).signInId]],
    signOutEverywhereAction: ["signed in", () => []],
    closeAccountAction: ["signed in", () => [{}]],
    confirmUserAction: ["admins", async () => [(await aUser({ verified: false })).id]],
    archiveUserAction: ["admins", ({ member }) => [member.id]],
    restoreUserAction: ["admins", ({ archived }) => [archived.id]],
    createUserAction: ["admins", () => [account(), unique()]],
    updateUserAction: ["admins", ({ viewer }) => [viewer.id, { admin: true }]],
  },
  routes: {
    "GET /api/auth/[...nextauth]": ["anyone", () => ({ path: "/api/auth/session" })],
    "POST /api/auth/[...nextauth]": [
      "anyone",
      () => ({
        // With no CSRF token this does nothing. The header asks for JSON in place of a redirect.
        path: "/api/auth/signout",
        body: "{}",
        headers: { "content-type": "application/json", "x-auth-return-redirect": "1" },
      }),
    ],
  },
};
