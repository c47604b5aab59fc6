import type { User } from "@/db/schema";
import { isInvited, consumeAccountInvitation } from "@/lib/accounts/invitations/sign-up";
import { type Device, startSignIn } from "@/lib/accounts/sign-ins/start";
import { email as emailField } from "@/lib/accounts/users/input";
import { userJournal } from "@/lib/accounts/users/journal";
import { lockAddress, lockUser } from "@/lib/accounts/users/records";
import { type Tx, mutation } from "@/lib/core/mutation";
import { settings } from "@/lib/platform/settings";
import { type Profile, addIdentity, lockIdentity, displayName } from "./records";
import { ProviderRefusal } from "./refusals";

export const signInWithProvider = mutation(
  async (tx, _visitor, profile: Profile, device: Device) => {
    const user = (await linkedUser(tx, profile)) ?? (await linkByAddress(tx, profile));
    if (user.archivedAt) throw new ProviderRefusal("archived");
    return startSignIn(tx, user.id, profile.provider, device);
  },
);

async function linkedUser(tx: Tx, profile: Profile): Promise<User | undefined> {
  const userId = await lockIdentity(tx, profile);
  if (userId === undefined) return undefined;
  const user = await lockUser(tx, userId);
  // While this waited for the lock, the address's owner may have dropped the identity.
  return (await lockIdentity(tx, profile)) === userId ? user : undefined;
}

async function linkByAddress(tx: Tx, profile: Profile): Promise<User> {
  const email = emailField().safeParse(profile.email).data;
  const existing = email ? await lockAddress(tx, email) : undefined;
  // Anyone could have created an unverified account, and would keep access to it after linking.
  if (existing && !existing.verified) throw new ProviderRefusal("unverified");

  const user = existing ?? (await createAccount(tx, displayName(profile), email));
  await addIdentity(tx, user.id, profile);
  return user;
}

async function createAccount(tx: Tx, name: string, email?: string): Promise<User> {
  const admitted = settings().SIGN_UP === "open" || (email && (await isInvited(tx, email)));
  if (!admitted) throw new ProviderRefusal("closed");
  if (email) await consumeAccountInvitation(tx, email);
  return tx.journal.create(userJournal, { name, email, confirmed: true, verified: Boolean(email) });
}
