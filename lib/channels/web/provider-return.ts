import type { Account, User } from "next-auth";
import { currentDevice } from "@/lib/accounts/auth/device";
import { configuredProviders } from "@/lib/accounts/identities/configured";
import { linkIdentity } from "@/lib/accounts/identities/link";
import { ProviderRefusal } from "@/lib/accounts/identities/refusals";
import { signInWithProvider } from "@/lib/accounts/identities/sign-in";
import { visitor } from "@/lib/core/permissions";
import { currentUser } from "./current-user";
import { setFlash } from "./flash";

/**
 * Handles the return from a provider: links the identity if a user is signed in, and otherwise
 * signs in with it. The result is that of next-auth's `signIn` callback: true to set the cookie, or
 * a page to go to instead.
 */
export async function returnFromProvider(user: User, account: Account): Promise<true | string> {
  const { id, issuer, name } = configuredProviders().find(({ id }) => id === account.provider)!;
  const profile = {
    provider: id,
    issuer,
    subject: account.providerAccountId,
    name: user.name,
    email: user.email,
  };
  const signedIn = await currentUser();

  try {
    if (signedIn) {
      await linkIdentity(signedIn, profile);
      await setFlash({ notice: `Your account has been linked to ${name}.` });
      return "/account";
    }
    // next-auth passes this same object to the `jwt` callback, which uses its id as the session
    // key. That is undocumented, and e2e/providers.spec.ts fails if an upgrade changes it.
    user.id = await signInWithProvider(visitor, profile, await currentDevice());
    await setFlash({ notice: `Signed in with ${name} successfully.` });
    return true;
  } catch (error) {
    if (error instanceof ProviderRefusal) return `/users/sign_in?error=${error.code}`;
    throw error;
  }
}
