import { mutation } from "@/lib/core/mutation";
import { lockOwnAccount } from "@/lib/accounts/users/records";
import { type Profile, addIdentity, lockIdentity } from "./records";
import { ProviderRefusal } from "./refusals";

/** Being signed in to both sides is the proof, so the addresses need not match. */
export const linkIdentity = mutation(async (tx, actor, profile: Profile) => {
  const ownerId = await lockIdentity(tx, profile);
  const user = await lockOwnAccount(tx, actor);
  if (ownerId === undefined) await addIdentity(tx, user.id, profile);
  else if (ownerId !== user.id) throw new ProviderRefusal("taken");
});
