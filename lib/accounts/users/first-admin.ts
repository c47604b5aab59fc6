import { eq } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { users } from "@/db/schema";
import { INVALID_LINK, findLink, issueLink, consumeLink } from "@/lib/accounts/auth/links";
import { type Device, startSignIn } from "@/lib/accounts/sign-ins/start";
import { mutation } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { system } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { createUser } from "./create";
import { accountInput } from "./input";

export async function hasAdmin(database: Database = db()): Promise<boolean> {
  return (await database.$count(users, eq(users.admin, true))) > 0;
}

export function issueSetupToken(): Promise<string> {
  return issueLink(db(), "setup");
}

export async function isSetupOpen(token: unknown): Promise<boolean> {
  return !(await hasAdmin()) && (await findLink(db(), "setup", token)) !== undefined;
}

/**
 * Creates the first admin. The set-up link is the only authorization: only the operator has seen
 * it.
 */
export const setUpAdmin = mutation(
  async (tx, _visitor, token: unknown, input: unknown, device: Device) => {
    await advisoryLock(tx, "admins");
    await consumeLink(tx, "setup", token);
    if (await hasAdmin(tx)) throw new Forbidden(INVALID_LINK);

    const admin = await createUser.within(tx, system, {
      ...parse(accountInput, input),
      admin: true,
    });
    return startSignIn(tx, admin.id, "link", device);
  },
);

/**
 * Creates the admin named by `ADMIN_EMAIL` and `ADMIN_PASSWORD`, unless there is an admin already.
 */
export function ensureAdmin(account: { email: string; password: string }): Promise<void> {
  return mutation(async (tx) => {
    await advisoryLock(tx, "admins");
    if (!(await hasAdmin(tx))) await createUser.within(tx, system, { ...account, admin: true });
  })(system);
}
