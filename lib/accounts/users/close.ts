import { dropCredentials } from "./drop-credentials";
import { userJournal } from "./journal";
import { requireAnotherAdmin } from "./records";
import { withCurrentPassword } from "./with-current-password";

/**
 * Archives the actor's account, which keeps only its name. The address can sign up again. It stays
 * in the audit, which only admins read.
 */
export const closeAccount = withCurrentPassword(async (tx, _actor, user) => {
  await requireAnotherAdmin(tx, user);
  await dropCredentials(tx, user.id);
  await tx.journal.update(userJournal, user.id, {
    archivedAt: new Date(),
    email: null,
    passwordHash: null,
    verified: false,
    vouched: false,
  });
});
