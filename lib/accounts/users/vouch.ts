import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { userJournal } from "./journal";
import { lockUser } from "./records";

/**
 * Lets an admin confirm an account. That does not verify the address, so its owner can still claim
 * the account.
 */
export const vouchForUser = mutation(async (tx, actor, userId: Id) => {
  authorizeAdmin(actor);
  const user = await lockUser(tx, userId);
  await tx.journal.update(userJournal, user.id, { confirmed: true, vouched: true });
});
