import type { User } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { dropCredentials } from "./drop-credentials";
import { userJournal } from "./journal";

/**
 * Marks a user's address as verified. Until now anyone could have been using the account, so it
 * loses every credential except the password that the address's owner has chosen. The caller has
 * locked the user.
 */
export async function verifyAddress(
  tx: Tx,
  user: User,
  chosen: { passwordHash: string | null; name?: string },
): Promise<void> {
  await dropCredentials(tx, user.id);
  await tx.journal.update(userJournal, user.id, { ...chosen, confirmed: true, verified: true });
}
