import type { User } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { dropCredentials } from "./drop-credentials";
import { userJournal } from "./journal";

/**
 * The owner of a locked account's address has opened a link sent to it. Until now anyone could have
 * been using the account, so it keeps no way in but the password that the owner has chosen.
 */
export async function verifyAddress(
  tx: Tx,
  user: User,
  own: { passwordHash: string | null; name?: string },
): Promise<void> {
  await dropCredentials(tx, user.id);
  await tx.journal.update(userJournal, user.id, { ...own, confirmed: true, verified: true });
}
