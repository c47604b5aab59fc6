import { AuthError } from "next-auth";
import { signIn } from "@/lib/auth/next-auth";
import { returnPath } from "@/lib/auth/return-path";
import { Forbidden, NotFound } from "@/lib/errors";
import { configuredProviders } from "@/lib/identities/configured";
import type { Success } from "./results";

/** Starts the round trip to a sign-in provider. */
export async function goToProvider(providerId: unknown, returnTo: unknown): Promise<Success> {
  const provider = configuredProviders().find(({ id }) => id === providerId);
  if (!provider) throw new NotFound("sign-in provider");
  try {
    return { to: await signIn(provider.id, { redirect: false, redirectTo: returnPath(returnTo) }) };
  } catch (error) {
    throw error instanceof AuthError ? new Forbidden(`${provider.name} cannot be reached.`) : error;
  }
}
