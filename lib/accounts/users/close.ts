import { userJournal } from "./journal";
import { keepAnAdmin } from "./records";
import { dropCredentials } from "./drop-credentials";
import { withCurrentPassword } from "./with-current-password";

/** Archives one's own account, which keeps only its name. The address is free to sign up again. */
export const closeAccount = withCurrentPassword(async (tx, _actor, user) => {
  await keepAnAdmin(tx, user);
  await dropCredentials(tx, user.id);
  await tx.journal.update(userJournal, user.id, {
    archivedAt: new Date(),
    email: null,
    passwordHash: null,
    verified: false,
    vouched: false,
  });
});
