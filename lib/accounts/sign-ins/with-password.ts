import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { signIns, users } from "@/db/schema";
import { signInLimits } from "@/lib/accounts/auth/limits";
import { passwordMatches } from "@/lib/accounts/auth/passwords";
import { limitFailures } from "@/lib/accounts/auth/throttle";
import { ARCHIVED, WRONG_PASSWORD } from "@/lib/accounts/users/refusals";
import { mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { signInInput } from "./input";
import { type Device, startSignIn } from "./start";

/** Signs a user in, and returns the key for the session cookie. */
export async function signInWithPassword(
  visitor: Actor,
  input: unknown,
  device: Device,
): Promise<string> {
  const { email, password } = parse(signInInput, input);
  const limits = signInLimits(email, device, await isFamiliar(email, device));
  return limitFailures(limits, () => signIn(visitor, email, password, device));
}

const signIn = mutation(async (tx, _visitor, email: string, password: string, device: Device) => {
  // Lock the user, so that a password change cannot slip in between the check and the sign-in.
  const [user] = await tx.select().from(users).where(eq(users.email, email)).for("share");
  const matches = await passwordMatches(password, user?.passwordHash ?? null);
  // An unconfirmed account gets the same error as a wrong password. "Confirm first" would show
  // someone who has just signed up that the address had no account.
  if (!user?.confirmed || !matches) throw new Forbidden(WRONG_PASSWORD);
  if (user.archivedAt) throw new Forbidden(ARCHIVED);

  return startSignIn(tx, user.id, "password", device);
});

async function isFamiliar(email: string, { address }: Device): Promise<boolean> {
  const found = await db()
    .select({ id: signIns.id })
    .from(signIns)
    .innerJoin(users, eq(users.id, signIns.userId))
    .where(and(eq(users.email, email), eq(signIns.address, address ?? "")))
    .limit(1);
  return found.length > 0;
}
