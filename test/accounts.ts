import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { findSignedInUser } from "@/lib/accounts/sign-ins/queries";
import { signInWithPassword } from "@/lib/accounts/sign-ins/with-password";
import { createUser } from "@/lib/accounts/users/create";
import { system, visitor } from "@/lib/core/permissions";
import { DEVICE } from "./factories";

export const PASSWORD = "correct horse";

export const anAddress = () => `${randomUUID().slice(0, 8)}@example.com`;

/** A name, a password and an address that no account has yet. */
export const newcomer = (values = {}) => ({
  name: "Ada",
  email: anAddress(),
  password: PASSWORD,
  ...values,
});

/** Signs in with a password. Returns the actor, with the key that its cookie would hold. */
export async function signedIn({
  email,
  password = PASSWORD,
}: {
  email: string;
  password?: string;
}) {
  const key = await signInWithPassword(visitor, { email, password }, DEVICE);
  return { ...(await findSignedInUser(key)), email, key };
}

/** A user who has a password, signed in. */
export async function anAccount(values = {}) {
  const account = newcomer(values);
  await createUser(system, account);
  return signedIn(account);
}

export async function storedUser(email: string) {
  const [user] = await db().select().from(users).where(eq(users.email, email));
  return user;
}

export const aProfile = (values = {}) => ({
  provider: "github" as const,
  issuer: "https://github.com",
  subject: randomUUID(),
  name: "Octo Cat",
  ...values,
});
