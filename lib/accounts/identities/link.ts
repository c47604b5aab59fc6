import { lockOwnAccount } from "@/lib/accounts/users/records";
import { mutation } from "@/lib/core/mutation";
import { type Profile, addIdentity, lockIdentity } from "./records";
import { ProviderRefusal } from "./refusals";

/**
 * Links a provider's account to the actor. Being signed in to both proves ownership, so their
 * addresses need not match.
 */
export const linkIdentity = mutation(async (tx, actor, profile: Profile) => {
  const ownerId = await lockIdentity(tx, profile);
  const user = await lockOwnAccount(tx, actor);
  if (ownerId === undefined) await addIdentity(tx, user.id, profile);
  else if (ownerId !== user.id) throw new ProviderRefusal("taken");
});
