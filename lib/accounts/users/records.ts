import { and, eq, isNull, ne } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type User, signIns, users } from "@/db/schema";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import type { Actor } from "@/lib/core/permissions";
import { Conflict, Forbidden, Invalid, NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";

export const isActive = isNull(users.archivedAt);

export async function lockUser(tx: Database, userId: Id): Promise<User> {
  const [user] = await tx
    .select()
    .from(users)
    .where(eq(users.id, toId(userId)))
    .for("no key update");
  if (!user) throw new NotFound("user");
  return user;
}

/**
 * Locks the actor's user, and checks the sign-in again: it may have ended while this request waited
 * for the lock.
 */
export async function lockOwnAccount(tx: Database, { id, signInId }: Actor): Promise<User> {
  const user = id === null ? undefined : await lockUser(tx, id);
  const ended = signInId && (await tx.$count(signIns, eq(signIns.id, signInId))) === 0;
  if (!user || user.archivedAt || ended) throw new Forbidden("You need to sign in to do that.");
  return user;
}

/**
 * Locks an address and gives its account, if any. No other verb can take the address until this one
 * ends.
 */
export async function lockAddress(tx: Database, email: string): Promise<User | undefined> {
  await advisoryLock(tx, `address ${email}`);
  const [user] = await tx.select().from(users).where(eq(users.email, email)).for("no key update");
  return user;
}

export async function claimAddress(tx: Database, email: string): Promise<void> {
  if (await lockAddress(tx, email)) throw new Invalid({ email: ["has already been taken"] });
}

/**
 * Call this before an admin stops being one. The lock serializes such requests, so one admin
 * remains.
 */
export async function requireAnotherAdmin(tx: Database, leaving: User): Promise<void> {
  if (!leaving.admin || leaving.archivedAt) return;
  await advisoryLock(tx, "admins");
  const others = await tx.$count(
    users,
    and(eq(users.admin, true), isActive, ne(users.id, leaving.id)),
  );
  if (others === 0) throw new Conflict("This is the last admin. Make someone else an admin first.");
}
