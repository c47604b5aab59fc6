import { AuthError } from "next-auth";
import { returnPath } from "@/lib/accounts/auth/return-path";
import { configuredProviders } from "@/lib/accounts/identities/configured";
import { Forbidden, NotFound } from "@/lib/platform/errors";
import { signIn } from "./next-auth";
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
