import { randomToken } from "@/lib/accounts/auth/tokens";
import { lockOwnAccount } from "@/lib/accounts/users/records";
import { mutation } from "@/lib/core/mutation";
import { mailKeyJournal } from "./journal";
import { mailKeyOf } from "./tokens";

/**
 * Invalidates every reply address, private address and unsubscribe link that the actor has been
 * given.
 */
export const resetMailTokens = mutation(async (tx, actor) => {
  const user = await lockOwnAccount(tx, actor);
  await tx.journal.update(mailKeyJournal, (await mailKeyOf(tx, user.id)).id, {
    key: randomToken(),
  });
});
